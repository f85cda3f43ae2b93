"""The steps of section 3.4: table 7, the probability papers, and the checks of the law."""

from collections.abc import Iterator

import numpy as np

from reliability_kernel import paper
from reliability_kernel._i18n import _
from reliability_kernel._language import number
from reliability_kernel.labs.framework.blocks import Block, Note, Table, Text, fixed, formula
from reliability_kernel.labs.framework.calculation import Values
from reliability_kernel.labs.framework.charts import Chart, Layer, Line, Plot, Points, Rule
from reliability_kernel.labs.framework.fields import rate_unit, time_unit
from reliability_kernel.labs.framework.paper_plot import paper_plot
from reliability_kernel.labs.kharkiv.inputs import LAWS
from reliability_kernel.labs.kharkiv.law import NO_LAW

_SCALES = {
    "exponential": ("$t$", r"$-\ln(1 - H/n)$"),
    "normal": ("$t$", r"$\Phi^{-1}(H/n)$"),
    "lognormal": (r"$\ln t$", r"$\Phi^{-1}(H/n)$"),
    "weibull": (r"$\ln t$", r"$\ln(-\ln(1 - H/n))$"),
}
# The manual gives check (15) no tolerance.
_RATE_TOLERANCE = 0.2


def show_series(v: Values) -> Iterator[Block]:
    times, counts, cumulative, failed = v.series
    columns = {
        f"$t$, {time_unit(v.unit)}": times,
        r"$\tilde{n}$": counts,
        "$H$": cumulative,
        "$H/n$": fixed(failed, 4),
        "$1 - H/n$": fixed(1 - failed, 4),
    }
    yield Table.of(_("Ordered series of the batch"), columns, fold=2 if times.size > 20 else 1)


def show_papers(v: Values) -> Iterator[Block]:
    yield Table.from_rows(
        _("The least-squares line $y = a + b x$ on each paper"),
        [_("Law"), "$x$", "$y$", "$a$", "$b$"],
        [
            [_(LAWS[law]), *_SCALES[law], round(line.intercept, 10), line.slope]
            for law, line in v.lines.items()
        ],
    )
    rows = []
    for law, gap in v.gaps.items():
        observed = v.series.unreliability[np.searchsorted(v.series.times, gap.time)]
        shares = fixed([observed, v.lines[law].unreliability(gap.time)[0], v[f"d_{law}"]], 4)
        s = v[f"s_{law}"]
        verdict = _("yes") if s <= 1 else _("no")
        rows.append([_(LAWS[law]), gap.time, *shares, _s(s), verdict])
    header = [f"$t$, {time_unit(v.unit)}", "$H/n$", "$Q(t)$", "$D$", "$S$", r"$S \le 1$"]
    yield Table.from_rows(
        _("The largest gap between the points $H/n$ and the line $Q(t)$"), [_("Law"), *header], rows
    )
    shown = v.law if v.law in LAWS else "normal"
    yield Text(_("Worked for one paper: {law}.", law=_(LAWS[shown])))
    yield _criterion(v[f"d_{shown}"], v.failures, v[f"s_{shown}"])
    yield verdict_on_law(v)
    yield Note(
        _(
            r"The limit $S \le 1$ is lenient here. It was made for a law chosen beforehand, and "
            r"our line was fitted to these very points. Passing does not prove the law."
        ),
        "caution",
    )
    plots = [
        _paper(v, law, [_line(v, line, "", 1)], f"{_(LAWS[law])}: S = {_s(v[f's_{law}'])}")
        for law, line in v.lines.items()
    ]
    yield Chart(_("The same points on four probability papers"), plots, height=2.2)


def show_hand_line(v: Values) -> Iterator[Block]:
    law, fitted = v.hand_paper, v.gaps[v.hand_paper]
    gap = paper.largest_gap(v.hand_line, v.pooled)
    yield _criterion(gap.d, v.pooled.size, gap.s)
    yield Text(
        _(
            "The line by hand gives $S = {own}$, and the least-squares line $S = {fitted}$.",
            own=_s(gap.s),
            fitted=_s(fitted.s),
        )
    )
    if law == "exponential":
        yield Note(_("On this paper the line is pinned at $t = 0$, so only the shift moves it."))
    layers: list[Layer] = [
        _line(v, v.lines[law], _("Least squares"), 1),
        _line(v, v.hand_line, _("By hand"), 2),
        Rule(x=gap.time, label=_("Largest gap"), style=3),
    ]
    yield Chart(_("A line drawn by hand"), [_paper(v, law, layers, _(LAWS[law]))], height=2.4)


def show_rate_check(v: Values) -> Iterator[Block]:
    rate = rate_unit(v.unit)
    yield formula(
        r"\bar{\lambda} = \frac{\sum \lambda_n}{k} = \frac{@total}{@bars} = @mean",
        total=number(v.intensity.sum(), 4),
        bars=v.intensity.size,
        mean=number(v.mean_intensity, 3),
        unit=rate,
    )
    yield formula(
        r"\frac{1}{T_m} = \frac{1}{@first} = @expected",
        first=v.mean_time_to_first_failure,
        expected=number(v.exponential_rate, 3),
        unit=rate,
        tag="15",
    )
    values = {"ratio": number(v.rate_ratio, 3), "tolerance": round(100 * _RATE_TOLERANCE)}
    if abs(v.rate_ratio - 1) > _RATE_TOLERANCE:
        yield Text(
            _(
                "Their ratio is {ratio}, more than {tolerance} % away from 1 (the margin is "
                "ours). The manual's check (15) fails, which speaks against the exponential law.",
                **values,
            )
        )
    else:
        yield Text(
            _(
                "Their ratio is {ratio}, within {tolerance} % of 1 (the margin is ours). "
                "The manual's check (15) holds, but other laws can meet it too, so the paper "
                "decides.",
                **values,
            )
        )


def verdict_on_law(v: Values) -> Text:
    if v.law == NO_LAW:
        return Text(_(r"No paper gives $S \le 1$, so none of the four laws is accepted."))
    return Text(
        _(
            r"The first law in the manual's order with $S \le 1$ is accepted: **{law}**.",
            law=_(LAWS[v.law]),
        )
    )


def _criterion(d: float, count: float, s: float) -> Block:
    return formula(
        r"S = D \sqrt{n} = @d \cdot \sqrt{@n} = @s",
        d=number(d, decimals=4),
        n=count,
        s=_s(s),
        tag="14",
    )


def _s(value: float) -> str:
    return number(value, decimals=3)


def _line(v: Values, line: paper.StraightLine, label: str, style: int) -> Line:
    ends = [0 if line.law == "exponential" else v.series.times[0], v.series.times[-1]]
    return Line(ends, line.ordinate(ends), label, style=style)


def _paper(v: Values, law: str, layers: list[Layer], title: str) -> Plot:
    times, shares = v.series.times[:-1], v.series.unreliability[:-1]
    return paper_plot(
        law,
        [Points(times, paper.ordinate(law, shares), style=0), *layers],
        shares,
        time_label=_("Time between failures t, {unit}", unit=time_unit(v.unit)),
        share_label="1 − H/n",
        title=title,
        survival=True,
    )
