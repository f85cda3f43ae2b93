"""The reference notebook's panel and views, without a browser."""

import ipywidgets
import pytest
from markdown_it import MarkdownIt
from notebook_runner import headless

from reliability_kernel._language import number, speaking
from reliability_kernel.labs.framework.blocks import Plain, Text, local_math
from reliability_kernel.workbook import Line, chart, reading
from reliability_kernel.workbook.live.lab_lesson import ReferenceLab
from reliability_kernel.workbook.rendering.markdown import to_markdown


@pytest.fixture
def shown(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with headless() as outputs:
        yield outputs


@pytest.fixture
def lab(shown):
    lab = ReferenceLab("rgr1")
    lab.step("gamma_life")
    return lab


def page(shown):
    """What the notebook holds now: the latest text of each output."""
    latest = {getattr(output, "display_id", None): output.bundle for output in shown}
    return "\n".join(bundle["text/plain"] for bundle in latest.values())


def test_a_parameter_survives_a_change_of_variant(lab, shown):
    lab._panel.editors["gamma"].value = "0,5"
    lab._panel.variant.value = "1"
    assert "t_γ = 4600 h" in page(shown)


def test_typed_data_become_own_data_and_are_kept_while_a_variant_is_looked_at(lab, shown):
    lab._panel.editors["times"].value = "1 000,5; 2000; 3000; 4000"
    assert lab._panel.variant.value == "own"
    lab._panel.variant.value = "2"
    lab._panel.variant.value = "own"
    assert "t_γ = 1000.5 h" in page(shown)


def test_bad_input_is_explained_beside_its_field_and_marks_the_results(lab, shown):
    lab._panel.editors["times"].value = "100; <b>x</b>"
    assert "&lt;b&gt;x&lt;/b&gt;" in lab._panel.remarks["times"].value
    assert "Out of date" in page(shown)
    lab._panel.variant.value = "1"
    assert lab._panel.remarks["times"].value == ""
    assert "Out of date" not in page(shown)


def test_an_ambiguous_upload_is_settled_by_an_option(lab, shown):
    picker = lab._panel.picker
    picker.paste.value = "time\n1,500\n2,500\n3,500\n4,500"
    assert "--decimal" in picker.status.value
    picker.options["decimal"].value = "point"
    assert "4 units" in picker.status.value
    assert "t_γ = 1500 h" in page(shown)
    picker.read(reading.Upload("a.csv", b"time (km)\n7\n8\n9\n10\n"))
    assert "t_γ = 7 km" in page(shown)


def test_an_error_in_a_cell_is_shown_and_the_other_cells_go_on(lab, shown):
    @lab.live
    def fragile(times):
        return {3000: 1}[times[0]]

    lab._panel.variant.value = "1"
    assert "This cell failed: KeyError" in page(shown)
    assert "= 2960 h" in page(shown)


def test_a_figure_is_redrawn_only_if_it_changed(lab, shown):
    @lab.live
    def figure(times):
        return chart("Lives", "i", "t", Line(range(len(times)), times))

    shown.clear()
    lab._panel.editors["gamma"].value = "0.9"
    assert not any("image/png" in output.bundle for output in shown)
    lab._panel.variant.value = "1"
    assert sum("image/png" in output.bundle for output in shown) == 1


def test_changes_and_reruns_leave_no_widgets_or_views_behind(lab):
    before = len(ipywidgets.widgets.widget._instances), len(lab._views)
    for variant in "1234":
        lab._panel.variant.value = variant
        lab.step("gamma_life")
    assert (len(ipywidgets.widgets.widget._instances), len(lab._views)) == before


@pytest.mark.parametrize(
    ("value", "options", "text"),
    [
        (4530.769, {}, "4530.8"),
        (123456.7, {}, "123457"),
        (0.125, {"decimals": 2}, "0.13"),
        (2.675, {"decimals": 2}, "2.68"),
        (-0.0001, {"decimals": 2}, "0.00"),
        (9.99999e-5, {}, "1·10⁻⁴"),
        (2.96516686e-38, {"digits": 3}, "2.97·10⁻³⁸"),
        (-2000.0, {}, "−2000"),
    ],
)
def test_numbers_are_rounded_as_by_hand(value, options, text):
    assert number(value, **options) == text


def test_a_decimal_comma_spares_the_number_of_a_formula():
    with speaking("uk"):
        assert number(0.8) == "0,8"
        assert local_math(r"1.5 \cdot 2,5·10⁻⁴ \qquad (2.2)") == (
            r"1{,}5 \cdot 2{,}5\cdot 10^{-4} \qquad (2.2)"
        )


@pytest.mark.parametrize("text", ["<b>x</b>", "$x$", "![](notes.txt)", "**x** [a](b)"])
def test_plain_text_is_never_markup(text):
    html = MarkdownIt().render(to_markdown([Text(Plain(text))]))
    assert not any(markup in html for markup in ("<b>", "$x$", "<img", "<a", "<strong"))
