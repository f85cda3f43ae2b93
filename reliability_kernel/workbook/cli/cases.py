"""From the flags --variant, --data and --set to the cases that a command works."""

import argparse
import sys
from typing import Any

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError
from reliability_kernel.labs import get_lab
from reliability_kernel.labs.framework.lab import OWN, Lab, Solution
from reliability_kernel.workbook.cli.arguments import read_options
from reliability_kernel.workbook.lab_files import read_lab_file
from reliability_kernel.workbook.typed import parse_input

ALL = "all"


def solutions(options: argparse.Namespace) -> list[Solution]:
    lab = get_lab(options.lab)
    changes = settings(lab, options.set)
    if options.data is None:
        variants = lab.variants if options.variant == ALL else [options.variant]
        return [lab.solve(variant, **changes) for variant in variants]

    found = read_lab_file(lab, options.data, read_options(options))
    changes = found.inputs | changes
    inputs = lab.inputs(lab.variants[0], **changes)
    borrowed = [
        field.name
        for field in lab.fields
        if field.name not in changes and field.default is None and inputs[field.name] is not None
    ]
    print(*found.remarks, sep="\n", file=sys.stderr)
    if borrowed:
        remark = _(
            "Not in the file, so taken from variant 1: {names}. Change them with --set.",
            names=", ".join(borrowed),
        )
        print(remark, file=sys.stderr)
    return [Solution(lab, OWN, inputs)]


def settings(lab: Lab, pairs: list[str]) -> dict[str, Any]:
    """The inputs that NAME=VALUE pairs set. An unknown name is left for the lab to refuse."""
    fields = {field.name: field for field in lab.fields}
    changes = {}
    for pair in pairs:
        name, equals, text = pair.partition("=")
        if not equals:
            raise InputError(_("--set needs NAME=VALUE, but got {text}.", text=pair))
        changes[name] = parse_input(fields[name], text) if name in fields else text
    return changes
