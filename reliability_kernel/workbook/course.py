"""The optional course file: the instructor's settings, in TOML. See docs/teaching.md."""

import math
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError
from reliability_kernel.labs import get_lab

COURSE_VERSION = 1
MOST_BYTES = 1_000_000

_TYPES: dict[str, type | tuple[type, ...]] = {
    "version": int,
    "institution": str,
    "instructor": str,
    "worked_steps": bool,
    "follow_through": (int, float),
    "personal_key": str,
    "roster": str,
    "weights": dict,
}


@dataclass(frozen=True, kw_only=True)
class Course:
    """``follow_through`` is the share of an answer's weight earned from one's own earlier slip.

    ``roster`` is only a path here, as students get the course file without the roster.
    """

    institution: str = ""
    instructor: str = ""
    worked_steps: bool = True
    follow_through: float = 1.0
    personal_key: str = ""
    roster: Path | None = None
    weights: Mapping[str, Mapping[str, float]] = field(default_factory=dict)

    def weights_of(self, lab: str) -> dict[str, float]:
        """The weight of each answer that counts: 1 for each graded one, unless set otherwise."""
        calculation = get_lab(lab).calculation
        weights = dict.fromkeys(calculation.graded, 1.0) | dict(self.weights.get(lab, {}))
        return {name: weights[name] for name in calculation.answers if weights.get(name)}


def read_course(path: Path) -> Course:
    try:
        if path.stat().st_size > MOST_BYTES:
            raise InputError(_("The file is too large to be a course file."))
        settings = tomllib.loads(path.read_text(encoding="utf-8-sig"))
        return _course(settings, path.parent)
    except OSError as error:
        cause = error.strerror or str(error)
    except UnicodeDecodeError:
        cause = _("Save the file in the UTF-8 encoding.")
    except (ValueError, RecursionError) as error:
        cause = str(error)
    raise InputError(_("Course file {path}: {cause}", path=path, cause=cause))


def _course(settings: dict[str, Any], folder: Path) -> Course:
    version = settings.get("version", COURSE_VERSION)
    if isinstance(version, int) and version > COURSE_VERSION:
        raise InputError(_("It was made for a newer workbook. Update the workbook to open it."))
    for key, value in settings.items():
        if key not in _TYPES:
            known = ", ".join(_TYPES)
            raise InputError(_("There is no setting {key}. Known: {known}.", key=key, known=known))
        if not isinstance(value, _TYPES[key]):
            raise InputError(_("The setting {key} has the wrong kind of value.", key=key))
    if not 0 <= settings.get("follow_through", 1) <= 1:
        raise InputError(_("The setting follow_through must be from 0 to 1."))
    for lab, weights in settings.get("weights", {}).items():
        _check_weights(lab, weights)
    settings.pop("version", None)
    roster = settings.pop("roster", "")
    return Course(**settings, roster=folder / roster if roster else None)


def _check_weights(lab: str, weights: Any) -> None:
    answers = get_lab(lab).calculation.answers
    if not isinstance(weights, dict):
        raise InputError(_("The setting {key} has the wrong kind of value.", key=f"weights.{lab}"))
    for name, weight in weights.items():
        key = f"weights.{lab}.{name}"
        if name not in answers:
            known = ", ".join(answers)
            raise InputError(_("There is no setting {key}. Known: {known}.", key=key, known=known))
        if not isinstance(weight, int | float) or not 0 <= weight < math.inf:
            raise InputError(_("The weight {key} must be a number, zero or more.", key=key))
