"""Input checks for data that are grouped by intervals."""

import numpy as np
from numpy.typing import ArrayLike

from reliability_kernel._checks import Floats, as_counts, as_numbers, as_times
from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError


def as_midpoints(values: ArrayLike, what: str) -> Floats:
    return _rising(as_times(values, what), what)


def as_edges(values: ArrayLike, what: str) -> Floats:
    return _rising(as_numbers(values, what), what)


def as_classes(edges: ArrayLike, counts: ArrayLike) -> tuple[Floats, Floats]:
    """Rising edges, and a count for each interval between them."""
    bounds = as_edges(edges, _("Edges of the intervals"))
    numbers = as_counts(counts, _("Counts"))
    if bounds.size != numbers.size + 1:
        raise InputError(
            _(
                "There must be one more edge than counts. Edges: {edges}. Counts: {counts}.",
                edges=bounds.size,
                counts=numbers.size,
            )
        )
    return bounds, numbers


def _rising(values: Floats, what: str) -> Floats:
    if values.size < 2:
        raise InputError(_("{what}: at least two values are needed.", what=what))
    stalled = values[1:] <= values[:-1]
    if stalled.any():
        place = int(np.argmax(stalled)) + 2
        raise InputError(
            _("{what}: value {place} is not above the one before it.", what=what, place=place)
        )
    return values
