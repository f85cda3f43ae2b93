"""The inputs of practical 3: typed, from a file, or made up for one student."""

from typing import Any

import numpy as np

from reliability_kernel._checks import Floats, as_numbers, as_whole
from reliability_kernel._i18n import N_, _
from reliability_kernel.errors import InputError
from reliability_kernel.labs.framework.draws import Draws
from reliability_kernel.labs.framework.fields import Field
from reliability_kernel.labs.framework.lab import Inputs
from reliability_kernel.labs.mykolaiv_parts import grouped_input


def _failure_counts(value: Any, label: str) -> Floats:
    return np.array([as_whole(count, label) for count in as_numbers(value, label)], float)


def _downtimes(value: Any, label: str) -> Floats:
    hours = as_numbers(value, label)
    if hours.min() < 0:
        place = int(np.argmin(hours)) + 1
        raise InputError(_("{what}: value {place} is negative.", what=label, place=place))
    return hours


FIELDS = (
    *grouped_input.FIELDS,
    Field("times", N_("Times at which to find the indices"), "numbers"),
    Field("failures", N_("Failures of each tractor"), "numbers", check=_failure_counts),
    Field("work", N_("Operating time of each tractor, h"), "numbers"),
    Field("repair", N_("Restoration time of each tractor, h"), "numbers", check=_downtimes),
    Field("maintenance", N_("Maintenance time of each tractor, h"), "numbers", check=_downtimes),
    Field(
        "survivors",
        N_("Working belts in the failure rate"),
        "choice",
        choices={
            "mean": N_("Mean over the interval, as in example 5"),
            "start": N_("At the start of the interval, as (3.11) is worded"),
        },
        default="mean",
        parameter=True,
    ),
)


def validate(
    midpoints: Floats,
    counts: Floats,
    given_edges: Floats,
    failures: Floats,
    work: Floats,
    repair: Floats,
    maintenance: Floats,
) -> None:
    grouped_input.validate(midpoints, counts, given_edges)
    for name, hours in {"work": work, "repair": repair, "maintenance": maintenance}.items():
        if hours.size != failures.size:
            message = _(
                "Each tractor needs one value in every list. Counts of failures: {tractors}. "
                "Times: {times}.",
                tractors=failures.size,
                times=hours.size,
            )
            raise InputError(message, name)


def from_file(midpoints: Floats, counts: Floats, edges: Floats | None, usual: Floats) -> Inputs:
    """A file holds no times to ask about: the ``usual`` ones serve if they lie inside its data.

    Otherwise they are the midpoints of the intervals that hold its quartiles.
    """
    filled = midpoints[counts > 0]
    times = usual
    if usual.min() < filled[0] or usual.max() > filled[-1]:
        quartiles = np.searchsorted(counts.cumsum(), counts.sum() * np.array([0.25, 0.5, 0.75]))
        times = midpoints[np.unique(quartiles)]
    return grouped_input.from_file(midpoints, counts, edges) | {"times": times}


def personal(draws: Draws) -> Inputs:
    width = draws.whole(1000, 2500, 500)
    first = width + draws.whole(0, 4000, 500)
    return grouped_input.personal(draws, first, width, units=200) | {
        "times": [first + i * width + draws.whole(0, 2 * width - 100, 100) for i in (1, 3, 5)],
        "failures": [draws.whole(2, 13) for _tractor in range(3)],
        "work": [draws.whole(400, 2500, 10) for _tractor in range(3)],
        "repair": [draws.whole(5, 20) for _tractor in range(3)],
        "maintenance": [draws.whole(10, 40) for _tractor in range(3)],
    }
