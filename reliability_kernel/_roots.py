"""Many one-dimensional roots at once.

scipy's vectorised Newton method keeps no bracket, and its bracketing solver uses no slope and
costs more per step than the small likelihoods solved here, in nested loops.
"""

from collections.abc import Callable

import numpy as np

from reliability_kernel._checks import Floats
from reliability_kernel._i18n import _
from reliability_kernel.errors import NotDefinedError

MOST_STEPS = 300


def not_converged() -> NotDefinedError:
    return NotDefinedError(_("The likelihood equations could not be solved for these data."))


def falling_root(
    function: Callable[[Floats], tuple[Floats, Floats]],
    start: Floats,
    *,
    reach: float = 1.0,
    tolerance: float = 1e-8,
) -> Floats:
    """Where each element of a function, given with its slope, falls through zero.

    A Newton step is taken when it stays in the bracket and makes good progress. Otherwise the
    bracket is halved or, while it is still open, probed by steps that double from ``reach``.
    """
    x = start
    low, high = np.full_like(x, -np.inf), np.full_like(x, np.inf)
    last = before_last = high
    done = np.zeros(x.shape, dtype=bool)
    for _step in range(MOST_STEPS):
        value, slope = function(x)
        if np.isnan(value).any():
            break
        low, high = np.where(value >= 0, x, low), np.where(value <= 0, x, high)
        newton = -value / slope
        size, target = np.abs(newton), x + newton
        enough = tolerance + 1e-14 * np.abs(x)
        unbracketed = np.isinf(high - low)
        limit = np.where(unbracketed, np.minimum(reach, before_last / 2), before_last / 2)
        good = (size <= np.maximum(limit, enough)) & (low <= target) & (target <= high)
        good &= np.isfinite(slope) & (slope < 0)
        fallback = np.where(unbracketed, x + np.sign(value) * reach, (low + high) / 2)
        target = np.where(done, x, np.where(good, target, fallback))
        last, before_last, x = np.abs(target - x), last, target
        done |= (last <= enough) & (good | ~unbracketed)
        if done.all():
            return x
        if (unbracketed & ~good & ~done).any():
            reach *= 2
    raise not_converged()
