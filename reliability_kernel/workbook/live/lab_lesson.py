"""A lab's notebook: code cells and worked steps that follow the input panel."""

from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError
from reliability_kernel.labs import get_lab
from reliability_kernel.labs.framework.blocks import Block
from reliability_kernel.labs.framework.calculation import evaluate, needs
from reliability_kernel.labs.framework.lab import EXAMPLE, Solution
from reliability_kernel.workbook.live import parts
from reliability_kernel.workbook.live.lesson import F, Lesson
from reliability_kernel.workbook.live.panel import Panel
from reliability_kernel.workbook.live.report_button import report_row
from reliability_kernel.workbook.live.view import update_all
from reliability_kernel.workbook.reports import write_report


class WorkedLab(Lesson):
    """A lab worked for one set of inputs, at first the manual's example."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self._lab = get_lab(name)
        self._solution = self._lab.solve()
        self._functions: dict[str, Callable[..., Any]] = {}
        self._results: dict[str, Any] = {}

    def live(self, function: F) -> F:
        """Show a function's result, and show it anew whenever an input changes.

        Its parameters name what it needs: inputs, or the results of earlier live functions.
        """
        name = function.__name__
        redefined = name in self._functions
        self._functions[name] = function
        self._results.clear()
        self._show_view(name, lambda: _labelled(name, self._value(name)))
        if redefined:
            update_all(self._views.values(), current=self._is_current())
        return function

    def step(self, name: str) -> None:
        """Show one of the manual's steps: formulas with the numbers put in, table and figure."""
        if name not in self._lab.steps:
            raise KeyError(f"No step {name!r}; the steps are {', '.join(self._lab.steps)}.")
        self._show_view(f"step {name}", lambda: self._solution.blocks(name))

    def _is_current(self) -> bool:
        return True

    def _value(self, name: str) -> Any:
        values = self._solution.values
        if name not in self._functions:
            if name not in values:
                known = ", ".join([*self._solution.inputs, *self._functions])
                raise TypeError(f"No input or live function is named {name!r}. Known: {known}.")
            return values[name]
        if name not in self._results:
            if name in values:
                # Where the lab finds no result, its reason is better than the cell's own error.
                values[name]
            function = self._functions[name]
            self._results[name] = evaluate(function, *map(self._value, needs(function)))
        return self._results[name]


class ReferenceLab(WorkedLab):
    """A lab worked for whatever its input panel holds."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        lab = self._lab
        variants = [EXAMPLE, *lab.variants]
        self._panel = Panel(lab, variants, lab.inputs, self._inputs_changed, self._workspace.work)
        report = report_row(self._workspace.work, name, self._write_report)
        self._frame = parts.frame([*self._panel.rows, report])
        self._step_frames = {
            step: parts.frame(rows) for step, rows in self._panel.step_rows.items() if rows
        }

    def step(self, name: str) -> None:
        if name in self._step_frames:
            parts.show_widget(self._step_frames[name], _("Settings of this step"))
        super().step(name)

    def _show_panel(self) -> None:
        parts.show_widget(self._frame, _("Input panel"))

    def _show_view(self, name: str, produce: Callable[[], Any]) -> None:
        super()._show_view(name, produce)
        if not self._is_current():
            self._views[name].mark_out_of_date()

    def _is_current(self) -> bool:
        return self._panel.inputs is not None

    def _inputs_changed(self) -> None:
        if self._panel.inputs is not None:
            self._solution = Solution(self._lab, self._panel.variant.value, self._panel.inputs)
            self._results.clear()
        update_all(self._views.values(), current=self._is_current())

    def _write_report(self, path: Path) -> None:
        if not self._is_current():
            raise InputError(_("Correct the input that is marked in red."))
        write_report(path, self._solution)


# One object a kernel, so that running the first cell again keeps the cells below connected.
_reference_lab = cache(ReferenceLab)


def open_lab(name: str) -> ReferenceLab:
    """Show a lab's input panel, and return the object whose results follow it."""
    lab = _reference_lab(name)
    lab._show_panel()
    return lab


def _labelled(name: str, result: Any) -> Any:
    """A bare value is shown under its function's name, and a mapping's under its keys."""
    if isinstance(result, Mapping):
        return {key if "$" in key or " " in key else f"`{key}`": v for key, v in result.items()}
    items = result if isinstance(result, list | tuple) else [result]
    if any(isinstance(item, Block) for item in items):
        return result
    if isinstance(result, str):
        return {f"`{name}`": f"`{result}`"}
    if len(items) > 1 and all(np.ndim(item) for item in items):
        return {f"`{name}[{index}]`": item for index, item in enumerate(items)}
    return {f"`{name}`": result}
