"""Counts by intervals, as practicals 2 and 3 take them: typed, from a file, or made up."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from reliability_kernel import grouping
from reliability_kernel._checks import Floats, as_counts, as_numbers
from reliability_kernel._classes import as_midpoints
from reliability_kernel._i18n import N_, _
from reliability_kernel.errors import InputError
from reliability_kernel.labs.framework.draws import Draws
from reliability_kernel.labs.framework.fields import UNIT, Field
from reliability_kernel.labs.framework.lab import Inputs

# Every personal series starts from these counts, so that no test runs out of classes.
_LEAST_COUNTS = (1, 2, 3, 5, 6, 6, 5, 3, 2, 1)


def _optional_numbers(value: Any, label: str) -> Floats:
    return as_numbers(value, label, allow_empty=True)


FIELDS = (
    Field("midpoints", N_("Midpoints of the intervals"), "numbers", check=as_midpoints),
    Field("counts", N_("Failures in each interval"), "numbers", check=as_counts),
    Field(
        "given_edges",
        N_("Edges, if not halfway between the midpoints"),
        "numbers",
        check=_optional_numbers,
        default=(),
    ),
    UNIT,
)


def edges(midpoints: Floats, given_edges: Floats) -> Floats:
    return given_edges if given_edges.size else grouping.edges_from_midpoints(midpoints)


def validate(midpoints: Floats, counts: Floats, given_edges: Floats) -> None:
    if midpoints.size != counts.size:
        message = _(
            "Each midpoint needs one count. Midpoints: {midpoints}. Counts: {counts}.",
            midpoints=midpoints.size,
            counts=counts.size,
        )
        raise InputError(message, "counts")
    if given_edges.size and not (
        given_edges.size == midpoints.size + 1
        and given_edges[0] >= 0
        and ((given_edges[:-1] < midpoints) & (midpoints < given_edges[1:])).all()
    ):
        message = _(
            "Each midpoint must lie between two neighbouring edges, and no edge below zero. "
            "Leave the edges empty to have them put halfway."
        )
        raise InputError(message, "given_edges")


def from_file(midpoints: Floats, counts: Floats, edges: Floats | None) -> Inputs:
    """A file's own edges are kept where its midpoints would not give them back."""
    halfway = grouping.edges_from_midpoints(midpoints)
    uneven = edges is not None and not np.allclose(edges, halfway, rtol=1e-12, atol=0)
    return {"midpoints": midpoints, "counts": counts, "given_edges": edges if uneven else ()}


def template(midpoints: Floats, counts: Floats) -> Iterator[tuple[Any, Any]]:
    yield "midpoint", "count"
    yield from zip(midpoints, counts, strict=True)


def personal(draws: Draws, first: int, width: int, units: int) -> Inputs:
    """Ten intervals from the midpoint ``first``, with the failures in a heap."""
    counts = list(_LEAST_COUNTS)
    centre, spread = draws.whole(45, 62) / 10, draws.whole(14, 20) / 10
    for _unit in range(units - sum(counts)):
        counts[min(draws.bell(centre, spread), len(counts)) - 1] += 1
    return {"midpoints": [first + width * i for i in range(len(counts))], "counts": counts}
