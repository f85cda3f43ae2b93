"""The notebook for one's own data: a panel, and an analysis that follows it."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from reliability_kernel._i18n import N_, _
from reliability_kernel._language import number
from reliability_kernel._shipping import shipped
from reliability_kernel.errors import InputError, NotDefinedError
from reliability_kernel.labs.framework.blocks import Block
from reliability_kernel.workbook import reading
from reliability_kernel.workbook.analysis import (
    SECTIONS,
    SETTINGS,
    Analysis,
    Settings,
    parse_setting,
)
from reliability_kernel.workbook.live import parts
from reliability_kernel.workbook.live.file_picker import FilePicker
from reliability_kernel.workbook.live.live_lesson import LiveLesson
from reliability_kernel.workbook.live.view import update_all

OWN = "own"
SAMPLES = {
    "simulated_pumps": N_("Fuel pumps in service (simulated)"),
    "ball_bearings": N_("Ball bearings, all failed (Lieblein and Zelen)"),
    "simulated_gearboxes": N_("Gearboxes, none failed (simulated)"),
    "kharkiv_engines": N_("Repairable engines (the Kharkiv manual)"),
    "mykolaiv_grouped": N_("Grouped counts (the Mykolaiv manual)"),
}
_INPUTS = ("failures", "suspensions", *SETTINGS)


class OwnData(LiveLesson):
    """Live functions may name the inputs failures, suspensions, gamma, confidence and shape."""

    def __init__(self) -> None:
        super().__init__("own_data")
        self._data: Any = None  # None while the chosen file cannot be read
        self._own: Any = None
        self._current = True
        self._status = parts.remark()
        self._sample = widgets.Dropdown(
            options=[*((_(label), name) for name, label in SAMPLES.items()), (_("Your file"), OWN)],
            layout={"width": "auto", "min_width": "14em"},
        )
        self._sample.observe(parts.reporting(self._choose, self._status), "value")
        self._picker = FilePicker(self._use_file)
        self._fields = {name: self._field(value) for name, value in Settings()._asdict().items()}
        self._remarks = {name: parts.remark() for name in SETTINGS}
        rows = [
            parts.row(parts.caption(_(each.label)), self._fields[key], self._remarks[key], name=key)
            for key, each in SETTINGS.items()
        ]
        choice = parts.row(parts.caption(_("Data")), self._sample, self._status, name="sample")
        self._frame = parts.frame([choice, *rows, self._picker.widget])
        self._choose()

    def load(self, path: str | Path) -> None:
        """Read a file from the disk as if it had been uploaded; it may be too large for that."""
        parts.reporting(lambda: self._picker.read(Path(path)), self._picker.status)()

    def step(self, name: str) -> None:
        """Show one section of the analysis."""
        if name not in SECTIONS:
            raise KeyError(f"No step {name!r}; the steps are {', '.join(SECTIONS)}.")

        def blocks() -> Iterator[Block]:
            yield from SECTIONS[name].text(self._analysis)
            yield from SECTIONS[name].figures(self._analysis)

        self._show_view(f"step {name}", blocks)

    def _given(self) -> tuple[Mapping[str, Any], Iterable[str]]:
        return {name: getattr(self._analysis, name) for name in _INPUTS}, _INPUTS

    def _value(self, name: str) -> Any:
        if self._analysis.grouped and name in ("failures", "suspensions"):
            raise NotDefinedError(
                _("This method needs each unit's own time, which grouped counts do not give.")
            )
        return super()._value(name)

    def _is_current(self) -> bool:
        return self._current

    def _field(self, value: float | None) -> widgets.Text:
        field = widgets.Text(
            "" if value is None else number(value),
            placeholder=_("not known") if value is None else "",
            continuous_update=False,
            layout={"width": "14em"},
        )
        field.observe(parts.reporting(self._refresh, self._status), "value")
        return field

    def _choose(self) -> None:
        name = self._sample.value
        if name == OWN:
            self._data = self._own
        else:
            self._data = reading.read_any(shipped("data") / "examples" / f"{name}.csv")
            self._picker.status.value = ""
        self._refresh()

    def _use_file(self, source: reading.Source, options: reading.ReadOptions) -> list[str]:
        # A refused file must not leave the results of the one before it looking current.
        self._own = None
        try:
            self._own = data = reading.read_any(source, options)
        finally:
            if self._sample.value == OWN:
                parts.reporting(self._choose, self._status)()
            self._sample.value = OWN
        return [data.summary, *data.notes]

    def _settings(self) -> Settings | None:
        values = []
        for name, field in self._fields.items():
            try:
                values.append(parse_setting(name, field.value))
                self._remarks[name].value = ""
            except InputError as error:
                self._remarks[name].value = parts.message(str(error), "bad")
        return Settings._make(values) if len(values) == len(SETTINGS) else None

    def _refresh(self) -> None:
        """Any refusal is raised only after the results have been marked as out of date."""
        self._current, self._status.value = False, ""
        try:
            settings = self._settings()
            if self._data is None:
                raise InputError(_("Upload or paste a table that can be read."))
            if settings:
                self._analysis = Analysis(self._data, settings)
                self._results.clear()
                self._current = True
        finally:
            apart = {name for name, each in self._explorations.items() if not each.inputs}
            views = [view for name, view in self._views.items() if name not in apart]
            update_all(views, current=self._current)


# One object a kernel, so that running the first cell again keeps the cells below connected.
_own_data = cache(OwnData)


def open_own_data() -> OwnData:
    """Show the panel for one's own data, and return the object whose results follow it."""
    study = _own_data()
    parts.show_widget(study._frame, _("Input panel"))
    return study
