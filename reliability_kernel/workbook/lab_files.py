"""A user's file as a lab's inputs, and the template that shows what such a file looks like."""

import csv
import io
from collections.abc import Callable
from dataclasses import dataclass

from reliability_kernel._i18n import _
from reliability_kernel.labs.framework.calculation import Values, needs
from reliability_kernel.labs.framework.fields import TIME_UNITS
from reliability_kernel.labs.framework.lab import Inputs, Lab
from reliability_kernel.workbook import reading

_READERS: dict[str, Callable[..., reading.LifeData | reading.Columns | reading.Grouped]] = {
    "life": reading.read_life_data,
    "columns": reading.read_columns,
    "grouped": reading.read_grouped,
}


@dataclass(frozen=True)
class FileInputs:
    """The inputs that a file supplied, and what was understood of it."""

    inputs: Inputs
    remarks: list[str]


def read_lab_file(lab: Lab, source: reading.Source, options: reading.ReadOptions) -> FileInputs:
    data = _READERS[lab.data_file.layout](source, options)
    to_inputs = lab.data_file.to_inputs
    # A lab asks for has_status when a bare list means running times to it, not failures.
    if isinstance(data, reading.LifeData) and "has_status" in needs(to_inputs):
        data = data.as_running_times()
    inputs = to_inputs(*(getattr(data, name) for name in needs(to_inputs)))
    unit = next((unit for unit in TIME_UNITS if _(unit) == data.unit), None)
    if unit and any(field.name == "unit" for field in lab.fields):
        inputs["unit"] = unit
    remarks = [_("Read: {summary}.", summary=data.summary), *data.notes]
    return FileInputs(inputs, remarks)


def template(lab: Lab) -> bytes:
    """The first variant as a CSV file. The byte-order mark tells Excel that it is UTF-8."""
    rows = Values(lab.calculation, lab.inputs(lab.variants[0])).call(lab.data_file.template)
    text = io.StringIO()
    csv.writer(text).writerows(
        [f"{cell:.15g}" if isinstance(cell, float) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")
