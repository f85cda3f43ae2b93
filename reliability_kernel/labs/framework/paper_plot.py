"""A plot on true probability paper."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from reliability_kernel import paper
from reliability_kernel._language import number
from reliability_kernel.labs.framework.charts import Axis, Layer, Plot

# The rulings of the paper; where two would crowd each other, the earlier one is kept.
_RULINGS = (
    *(0.5, 0.1, 0.9, 0.01, 0.99),
    *(share for power in range(3, 8) for share in (10.0**-power, 1 - 10.0**-power)),
    *(0.3, 0.7, 0.05, 0.95, 0.2, 0.8, 0.02, 0.98, 0.4, 0.6, 0.005, 0.995, 0.002, 0.998),
)
_MOST_RULINGS = 14
_MARGIN = 0.06


def paper_plot(
    law: str,
    layers: Sequence[Layer],
    shares: ArrayLike,
    *,
    time_label: str,
    share_label: str,
    title: str = "",
    survival: bool = False,
) -> Plot:
    """The paper of one of ``paper.LAWS``, with these layers on it.

    In a layer, x is the time itself and y is ``paper.ordinate(law, F)``. The sheet covers the
    probabilities of failure in ``shares``, and at least 0.1 to 0.9; lines are cut at its edge.
    With ``survival`` it is ruled in 1 - F and turned over, so that lines fall to the right.
    """
    heights = paper.ordinate(law, np.append(shares, [0.1, 0.9]))
    margin = _MARGIN * float(np.ptp(heights))
    low, high = float(heights.min()) - margin, float(heights.max()) + margin
    ruled: dict[float, float] = {}
    if law == "exponential":
        low, ruled[0.0] = -margin / 2, 0.0
    for share, height in zip(_RULINGS, paper.ordinate(law, _RULINGS).tolist(), strict=True):
        clear = all(abs(height - other) > (high - low) / _MOST_RULINGS for other in ruled)
        if clear and low <= height <= high:
            ruled[height] = share
    ticks = [(at, number(1 - ruled[at] if survival else ruled[at], 7)) for at in sorted(ruled)]
    bottom, top = (high, low) if survival else (low, high)
    time_axis = Axis(
        time_label, log=law in ("lognormal", "weibull"), low=0 if law == "exponential" else None
    )
    return Plot(
        time_axis, Axis(share_label, low=bottom, high=top, ticks=ticks), layers, title=title
    )
