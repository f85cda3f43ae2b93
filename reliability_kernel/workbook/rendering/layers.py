"""Drawing one layer of a chart on matplotlib axes."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from reliability_kernel.labs.framework import charts


class Style(NamedTuple):
    colour: str
    dashes: Any
    marker: str
    hatch: str | None


# Okabe and Ito's colours. Each has its own dashes, marker and hatching, for greyscale print.
STYLES = (
    Style("#0072B2", "-", "o", None),
    Style("#D55E00", "--", "s", "///"),
    Style("#009E73", "-.", "^", "..."),
    Style("#222222", ":", "D", "\\\\\\"),
    Style("#CC79A7", (0, (6, 1.5, 1, 1.5, 1, 1.5)), "v", "xx"),
    Style("#E69F00", (0, (9, 2)), "P", "--"),
    Style("#56B4E9", (0, (2, 1)), "*", "++"),
)
GUIDE = "#555555"


def draw_layers(axes: Axes, layers: list[charts.Layer]) -> None:
    """Draw all but the marks, which need the final limits."""
    turn = 0
    for layer in layers:
        chosen = getattr(layer, "style", 0)
        if chosen is None and not isinstance(layer, charts.Label | charts.Rule):
            chosen, turn = turn, turn + 1
        _draw(axes, layer, STYLES[(chosen or 0) % len(STYLES)])


def draw_mark(axes: Axes, mark: charts.Mark, order: int) -> None:
    left, bottom = axes.get_xlim()[0], axes.get_ylim()[0]
    x, y = _finite(mark.x), _finite(mark.y)
    axes.plot([left, x, x], [y, y, bottom], color=GUIDE, linestyle=":", linewidth=1.2)
    marker = "Ds^v"[order % 4]
    axes.plot(x, y, marker, color="#F0E442", mec="black", markersize=7, label=mark.label, zorder=5)


def _draw(axes: Axes, layer: charts.Layer, style: Style) -> None:
    fill: dict[str, Any] = {"facecolor": to_rgba(style.colour, 0.35), "edgecolor": style.colour}
    match layer:
        case charts.Line():
            axes.plot(
                _finite(layer.x),
                _finite(layer.y),
                color=style.colour,
                linestyle=style.dashes,
                marker=style.marker if layer.markers else "",
                markersize=4,
                drawstyle="steps-post" if layer.steps else "default",
                label=layer.label,
            )
        case charts.Points():
            x = _finite(layer.x)
            axes.plot(
                x,
                _finite(layer.y),
                linestyle="",
                marker=layer.marker or style.marker,
                color=style.colour,
                markerfacecolor=style.colour if layer.marker == "." else "white",
                markeredgewidth=1.3 if x.size < 200 else 0.7,
                markersize=6 if x.size < 40 else 4.5 if x.size < 200 else 3,
                label=layer.label if x.size else "",
                zorder=3,
            )
        case charts.Histogram():
            edges, heights = _finite(layer.edges), _finite(layer.y)
            # One outline and one set of dividers draw much faster than a patch for each bar.
            axes.stairs(
                heights, edges, fill=True, linewidth=1, hatch=style.hatch, label=layer.label, **fill
            )
            inner = np.minimum(heights[:-1], heights[1:])
            axes.vlines(edges[1:-1], 0, inner, color=style.colour, linewidth=0.7)
        case charts.Bars():
            x, y = _finite(layer.x), _finite(layer.y)
            if layer.horizontal:
                axes.barh(y, x, layer.width, hatch=style.hatch, label=layer.label, **fill)
            else:
                axes.bar(x, y, layer.width, hatch=style.hatch, label=layer.label, **fill)
        case charts.Band():
            axes.fill_between(
                _finite(layer.x),
                _finite(layer.low),
                _finite(layer.high),
                step="post" if layer.steps else None,
                facecolor=to_rgba(style.colour, 0.2),
                label=layer.label,
            )
        case charts.Segments():
            y, start, end = map(_finite, (layer.y, layer.start, layer.end))
            axes.hlines(y, start, end, color=GUIDE, linewidth=1, label=layer.label)
        case charts.Span():
            axes.axvspan(
                layer.start,
                layer.end,
                facecolor=to_rgba(style.colour, 0.1),
                edgecolor=to_rgba(style.colour, 0.3),
                hatch=style.hatch and style.hatch[0],
                linewidth=0,
                label=layer.label,
                zorder=0,
            )
        case charts.Rule():
            look = Style(GUIDE, "--", "", None) if layer.style is None else style
            draw, at = (axes.axhline, layer.y) if layer.x is None else (axes.axvline, layer.x)
            draw(_finite(at), color=look.colour, ls=look.dashes, lw=1.1, label=layer.label)
        case charts.Label():
            box = {
                "boxstyle": "round,pad=0.5",
                "facecolor": 0.85 + 0.15 * np.array(to_rgba(style.colour)),
                "edgecolor": style.colour,
            }
            boxed = None if layer.style is None else box
            axes.text(layer.x, layer.y, layer.text, ha="center", va="center", bbox=boxed, zorder=6)
        case charts.Arrow():
            arrow = {
                "arrowstyle": "-|>",
                "color": style.colour,
                "linestyle": style.dashes,
                "linewidth": 1.3,
                "connectionstyle": f"arc3,rad={layer.bend}",
            }
            axes.annotate("", layer.end, layer.start, arrowprops=arrow)


def _finite(values: Any) -> Any:
    array = np.asarray(values, dtype=float)
    if not np.isfinite(array).all():
        raise ArithmeticError("a figure was given a value that is not finite")
    return array
