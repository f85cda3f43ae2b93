"""The ``solve`` command."""

import argparse
import json
from collections.abc import Iterator
from typing import Any

from reliability_kernel._i18n import _
from reliability_kernel._language import speaking
from reliability_kernel.labs.framework.blocks import Text
from reliability_kernel.labs.framework.lab import Solution, variant_name
from reliability_kernel.workbook.cli.cases import ALL, solutions
from reliability_kernel.workbook.rendering.plain import to_plain


def run(options: argparse.Namespace) -> None:
    worked = solutions(options)
    if not options.json:
        print("\n\n\n".join("\n\n".join(_sections(solution)) for solution in worked))
        return
    with speaking("en"):
        records = [_record(solution) for solution in worked]
    print(json.dumps(records if options.variant == ALL else records[0], allow_nan=False))


def _record(solution: Solution) -> dict[str, Any]:
    record = {"lab": solution.lab.name, "variant": solution.variant, "answers": solution.answers}
    undefined = solution.undefined
    return record | {"undefined": undefined} if undefined else record


def _sections(solution: Solution) -> Iterator[str]:
    yield _underlined(f"{_(solution.lab.title)} — {variant_name(solution.variant)}", "=")
    for step in solution.lab.steps.values():
        method = [Text(_(step.method))] if step.method else []
        yield _underlined(_(step.title), "-")
        yield to_plain([*method, *solution.blocks(step.name)])


def _underlined(title: str, rule: str) -> str:
    return f"{title}\n{rule * len(title)}"
