"""The nine labs. ``get_lab("rgr1").solve(3).answers`` gives the answers to a variant."""

import importlib

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError
from reliability_kernel.labs.framework.lab import Lab

__all__ = ["LAB_NAMES", "get_lab"]

LAB_NAMES = (
    "rgr1",
    "rgr2",
    "rgr3",
    "rgr4",
    "rgr5",
    "kharkiv",
    "mykolaiv1",
    "mykolaiv2",
    "mykolaiv3",
)


def get_lab(name: str) -> Lab:
    """The lab of that name."""
    if name not in LAB_NAMES:
        raise InputError(
            _("There is no lab {lab}. Choose from: {labs}.", lab=name, labs=", ".join(LAB_NAMES))
        )
    return importlib.import_module(f"{__name__}.{name}").LAB
