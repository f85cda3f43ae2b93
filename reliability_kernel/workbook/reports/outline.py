"""What a report says, in the order of the manual's report form."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count

from reliability_kernel._i18n import _
from reliability_kernel._language import language
from reliability_kernel.labs.framework.blocks import Block, Formula, Note, Plain, Table, Text
from reliability_kernel.labs.framework.charts import Chart
from reliability_kernel.labs.framework.lab import Solution, variant_name
from reliability_kernel.workbook.rendering.markdown import NOTE_TITLES, formula_latex
from reliability_kernel.workbook.reports import fitting
from reliability_kernel.workbook.reports.parts import (
    Equation,
    Heading,
    Paragraph,
    Part,
    Picture,
    Report,
    RuledSpace,
    Signatures,
    TitlePage,
)
from reliability_kernel.workbook.reports.spans import Span, Spans, clean, spans


@dataclass(frozen=True)
class Author:
    """Who hands a report in, and to whom. What is empty is left as a line to fill in by hand."""

    name: str = ""
    group: str = ""
    instructor: str = ""
    institution: str = ""


def outline(solution: Solution, author: Author, conclusions: str | None) -> Report:
    name, instructor = clean(author.name), clean(author.instructor)
    title_page = TitlePage(
        institution=clean(author.institution),
        institution_label=_("Institution"),
        kind=_("Report"),
        title=_(solution.lab.title),
        source=_("Manual: {source}", source=_(solution.lab.source)),
        variant=clean(variant_name(solution.variant)),
        details=(
            (_("Student"), name),
            (_("Group"), clean(author.group)),
            (_("Instructor"), instructor),
        ),
    )
    signatures = Signatures(((_("Done by"), name), (_("Accepted by"), instructor)))
    return Report(language(), name, title_page, (*_sections(solution, conclusions), signatures))


def _sections(solution: Solution, conclusions: str | None) -> Iterator[Part]:
    numbering = _Numbering()
    task, *work, closing = solution.lab.steps.values()
    blocks = {step.name: solution.blocks(step.name) for step in (task, *work)}

    yield Heading(1, spans(f"1 {_('Aim')}"))
    yield Paragraph(spans(_(solution.lab.aim)))
    yield Heading(1, spans(f"2 {_('Task')}"))
    yield from numbering.parts(blocks[task.name])
    yield Heading(1, spans(f"3 {_('The work')}"))
    if any(isinstance(block, Formula) and block.tag for step in blocks.values() for block in step):
        remark = _(
            "Where a formula comes from the manual, its number there stands under the report's "
            "own. Formula numbers in the text are the manual's."
        )
        yield Paragraph(spans(remark))
    for index, step in enumerate(work, 1):
        yield Heading(2, spans(f"3.{index} {_(step.title)}"))
        if step.method:
            yield Paragraph(spans(_(step.method)))
        yield from numbering.parts(blocks[step.name])

    yield Heading(1, spans(_("Conclusions")))
    if conclusions is None:
        yield from numbering.parts(solution.blocks(closing.name))
    elif conclusions.strip():
        lines = filter(str.strip, conclusions.splitlines())
        yield from (Paragraph(spans(Plain(line))) for line in lines)
    else:
        yield RuledSpace()


class _Numbering:
    """Turns blocks into parts, numbering formulas, tables and figures through the report."""

    def __init__(self) -> None:
        self._formulas, self._tables, self._figures = count(1), count(1), count(1)

    def parts(self, blocks: Iterable[Block]) -> Iterator[Part]:
        for block in blocks:
            match block:
                case Text():
                    yield Paragraph(spans(block.text))
                case Note():
                    title = Span(f"{_(NOTE_TITLES[block.kind])}. ", bold=True)
                    yield Paragraph((title, *spans(block.text)), aside=True)
                case Formula():
                    if block.unit[:1].isdigit():
                        # A wider gap, or "0.5 1/h" reads as 0.51/h.
                        block = replace(block, latex=block.latex + "\\ ")
                    lines, size, indent = fitting.fit_formula(formula_latex(block))
                    source = _("manual ({number})", number=block.tag) if block.tag else ""
                    yield Equation(lines, size, indent, f"({next(self._formulas)})", source)
                case Table():
                    number = next(self._tables)
                    caption = _caption(_("Table {number}", number=number), block.caption)
                    continued = spans(_("Table {number}, continued", number=number))
                    yield from fitting.fit_table(block, caption, continued)
                case Chart():
                    label = _("Figure {number}", number=next(self._figures))
                    yield Picture(block, _caption(label, block.caption), _description(block))


def _caption(label: str, text: str) -> Spans:
    return (Span(f"{label} – "), *spans(text)) if text else (Span(label),)


def _description(chart: Chart) -> str:
    """The words in a figure, for a reader who cannot see it."""
    words = [chart.caption]
    for plot in chart.plots:
        words += [plot.title, plot.x.label, plot.y.label]
        words += [getattr(layer, "label", "") for layer in plot.layers]
    return clean("; ".join(dict.fromkeys(filter(None, words))))
