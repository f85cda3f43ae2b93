"""Every lab's formulas convert, and formulas and tables fit the page."""

import json
import re
from dataclasses import replace

import pytest
import typst

from reliability_kernel._language import speaking
from reliability_kernel.labs import LAB_NAMES, get_lab
from reliability_kernel.labs.framework.blocks import Plain, Table
from reliability_kernel.workbook.reports import Author, as_pdf, equations, fitting, parts
from reliability_kernel.workbook.reports.outline import outline
from reliability_kernel.workbook.reports.spans import Span, spans

LONG_SUM = "S = " + " + ".join(rf"{i} \cdot {1000 + i}^{{m}}" for i in range(2, 30)) + " = 7"


def typst_tree(latex):
    """The structure that Typst makes of a formula."""
    (code,) = equations.convert([(latex, True)], "typst").values()
    compiler = typst.Compiler(f"#metadata([{code}]) <tree>".encode(), ignore_system_fonts=True)
    return json.loads(compiler.query("<tree>", field="value"))[0]


def parts_of(tree, slots=("num", "denom", "t", "b", "radicand")):
    """The text of every numerator, denominator, power, index and radicand, in order."""
    if isinstance(tree, list):
        return [found for item in tree for found in parts_of(item)]
    if not isinstance(tree, dict):
        return []
    own = [
        "".join(re.findall(r'"text": "([^"]*)"', json.dumps(tree[s]))) for s in slots if s in tree
    ]
    return own + parts_of(list(tree.values()))


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"\frac{1428{,}5}{4430{,}8}", ["1428,5", "4430,8"]),
        (r"0{,}5^{2{,}7} + t_{0{,}8}", ["2,7", "0,8"]),
        (r"\sqrt{2{,}25}", ["2,25"]),
    ],
)
def test_a_number_with_a_decimal_comma_stays_in_one_piece_in_the_pdf(latex, expected):
    assert parts_of(typst_tree(latex)) == expected


def true_widths(lines, size):
    """The widths in millimetres at which Typst really sets these formulas."""
    math = equations.convert([(line, True) for line in lines], "typst")
    measures = "".join(f"measure([{code}]).width.mm()," for code in math.values())
    source = f"#set text(size: {size}pt)\n#context [#metadata(({measures})) <widths>]"
    compiler = typst.Compiler(source.encode(), ignore_system_fonts=True)
    return [float(x) for x in re.findall(r"[\d.]+", compiler.query("<widths>", field="value"))]


@pytest.mark.parametrize("name", LAB_NAMES)
def test_every_formula_of_a_lab_converts_to_every_format(name):
    with speaking("uk"):
        report = outline(get_lab(name).solve(), Author(), None)
    formulas = set(report.formulas())
    for target, opening in (("docx", "<m:oMath>"), ("html", "<math ")):
        converted = equations.convert(formulas, target)
        assert all(converted[key].startswith(opening) for key in formulas)
    # Typst must also accept what pandoc wrote for it. Drawing the figures would be slow.
    rest = tuple(part for part in report.parts if not isinstance(part, parts.Picture))
    assert as_pdf.render(replace(report, parts=rest)).startswith(b"%PDF")
    shown = [part for part in rest if isinstance(part, parts.Equation)]
    # LibreOffice sets every formula in 12 points, so one that needs less would be cut off.
    assert min(part.size for part in shown) >= 12, "break the formula into several"


@pytest.mark.parametrize(
    ("latex", "pairs"),
    [(r"(a / \ln(1 - r))^2", 2), (r"\left(|x|\right) [y]", 3), (r"\sqrt[3]{(x)}", 1)],
)
def test_word_gets_brackets_as_pairs(latex, pairs):
    (omml,) = equations.convert([(latex, False)], "docx").values()
    assert omml.count("<m:d>") == pairs
    assert not re.search(r"<m:t>[][()|]", omml)


def test_a_long_formula_breaks_at_signs_and_loses_nothing():
    lines, size, indent = fitting.fit_formula(LONG_SUM)
    assert size == 14
    assert 100 < max(true_widths(lines, size)) <= 142 - indent
    joined = re.sub(r"([+=])\n\1", r"\1", "\n".join(lines))
    assert joined.replace(" ", "") == LONG_SUM.replace(" ", "")


def test_aligned_rows_become_lines():
    lines, _size, _indent = fitting.fit_formula(r"\begin{aligned}a &= b \\ &= c\end{aligned}\,d")
    assert [line.replace(" ", "") for line in lines] == ["a=b", r"=c\,d"]


def test_a_formula_that_cannot_break_is_set_smaller():
    latex = r"\frac{" + " + ".join(["1234.5"] * 10) + "}{10}"
    lines, size, indent = fitting.fit_formula(latex)
    assert lines == (latex,)
    assert 110 < true_widths(lines, size)[0] <= 142 - indent < true_widths(lines, 14)[0]


def numbers(columns):
    header = tuple(f"c{i}" for i in range(columns))
    return list(fitting.fit_table(Table("", header, (("12345.6",) * columns,)), ("1",), ("2",)))


def test_a_wide_table_gets_smaller_type():
    (narrow,), (wide,) = numbers(4), numbers(11)
    assert wide.size < narrow.size == 12
    assert sum(wide.widths) == pytest.approx(165, abs=0.1)


def test_a_table_too_wide_for_any_type_is_continued_with_its_first_column():
    first, *rest = grids = numbers(30)
    assert [first.caption, {grid.caption for grid in rest}] == [("1",), {("2",)}]
    headers = [[cell[0].text for cell in grid.rows[0]] for grid in grids]
    assert {header[0] for header in headers} == {"c0"}
    assert [name for header in headers for name in header[1:]] == [f"c{i}" for i in range(1, 30)]


def test_markup_is_read_in_our_text_and_not_in_plain_text():
    text = "**Mean $t^*$** is *low*, `a*b`"
    assert spans(text) == (
        Span("Mean ", bold=True),
        Span("t^*", math=True),
        Span(" is "),
        Span("low", italic=True),
        Span(", "),
        Span("a*b", code=True),
    )
    assert spans(Plain(text)) == (Span(text),)
