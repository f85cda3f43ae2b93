"""The workbook in real JupyterLab, used as a student would."""

import csv
import json
import shutil
import sys
from pathlib import Path

import pytest
from lab_browser import Notebook, browser_page, plain_lab, server
from notebook_runner import NOTEBOOKS
from playwright.sync_api import expect

pytestmark = pytest.mark.usefixtures("chromium")


def started(folder, *options):
    scratch = folder.parent / "jupyter"
    settings = scratch / "JUPYTER_CONFIG_DIR" / "jupyter_server_config.json"
    settings.parent.mkdir(parents=True, exist_ok=True)
    # Besides what the test needs, settings that `start` must overrule.
    config = {
        "LabApp": {"expose_app_in_browser": True},
        "IdentityProvider": {"token": ""},
        "ServerApp": {"ip": "127.0.0.2"},
    }
    settings.write_text(json.dumps(config), encoding="utf-8")
    start = [sys.executable, "-m", "reliability_kernel.workbook", "start", "--dir", str(folder)]
    return server([*start, *options], scratch)


def enter(field, text):
    field.fill(text)
    field.press("Enter")


def test_a_reference_lab_from_a_checkout_is_live_and_saves_what_it_shows(tmp_path):
    """The pair is copied in the order git writes it, so jupytext sees what it sees in a clone."""
    for name in ("rgr1.ipynb", "rgr1.py"):
        shutil.copyfile(NOTEBOOKS / "labs" / name, tmp_path / name)
    with server(plain_lab(tmp_path), tmp_path / "jupyter") as address, browser_page(7000) as page:
        notebook = Notebook(page, address, "rgr1.ipynb")
        notebook.run_all()
        life, graph = notebook.cell("def gamma_life"), notebook.cell('lab.step("graph")')
        expect(life).to_contain_text("= 3660")
        example_figure = graph.locator("img").get_attribute("src")

        notebook.row("variant").locator("select").select_option(label="Variant 1")
        expect(life).to_contain_text("= 2960")
        expect(graph.locator("img")).not_to_have_attribute("src", example_figure)

        for _run in range(3):
            notebook.run_cell('lab.step("graph")')
        expect(graph.locator("img")).to_have_count(1)

        gamma = notebook.row("gamma")
        enter(gamma.locator("input"), "80")
        expect(gamma).to_contain_text("strictly between 0 and 1")
        expect(life).to_contain_text("Out of date")

        enter(gamma.locator("input"), "0,5")
        expect(life).to_contain_text("= 4600")
        expect(life).not_to_contain_text("Out of date")
        expect(graph.locator("img")).to_have_count(1)
        notebook.wait_for_kernel()
        notebook.save()
    saved = (tmp_path / "rgr1.ipynb").read_text(encoding="utf-8")
    assert "`gamma_life` = 4600" in saved
    assert "50 % life: 4600 h" in saved


def test_a_student_corrects_an_answer_survives_a_crash_hands_in_and_is_graded(tmp_path, command):
    folder = tmp_path / "Користувачі" / "Мар'яна" / "Лаб 1"
    typed = {"gamma_life": "2760", "mean_life": "4 330,8", "std": "1430", "cv": "0,33"}
    curve = " ".join(f"{1 - i / 14:.4f}" for i in range(1, 14))

    def field(answer):
        return notebook.row(f"answer-{answer}").locator("input").first

    def everything_is_there():
        expect(notebook.row("name").locator("input")).to_have_value("=1+1 <b>x</b>")
        expect(page.locator(".rw-conclusions-box textarea")).to_have_value("Висновок.")
        expect(field("mean_life")).to_have_value("4 330,8")
        expect(notebook.row("hand-in")).to_contain_text("Variant 3. Right answers: 5 of 5")

    with started(folder) as address, browser_page(9000) as page:
        assert page.request.get(address.split("/lab")[0] + "/api/contents").status == 403
        notebook = Notebook(page, address, "en/labs/rgr1.ipynb")
        notebook.run_all()
        notebook.row("name").locator("input").fill("=1+1 <b>x</b>")
        notebook.row("variant").locator("select").select_option(label="Variant 3")
        expect(notebook.cell('lab.your_data("task")')).to_contain_text("2300; 2600")

        field("std").fill("1372")
        expect(notebook.row("answer-std")).to_contain_text("divides by N − 1")
        notebook.row("answer-std").get_by_text("Hint").click()
        expect(notebook.row("answer-std")).to_contain_text("squared deviations")
        notebook.row("worked-moments").locator("button").click()
        expect(notebook.cell('lab.your_answers("moments")')).to_contain_text("worked for your data")

        for answer, text in {"curve": curve, **typed}.items():
            field(answer).fill(text)
            expect(notebook.row(f"answer-{answer}")).to_contain_text("Right.")
        page.locator(".rw-conclusions-box textarea").fill("Висновок.")
        expect(notebook.row("hand-in")).not_to_contain_text("conclusions are missing")

        notebook.restart()
        notebook.command("notebook:clear-all-cell-outputs")
        notebook.run_all()
        everything_is_there()

    # The server was killed, and the notebook never saved.
    with started(folder) as address, browser_page(9000) as page:
        notebook = Notebook(page, address, "en/labs/rgr1.ipynb")
        notebook.run_all()
        everything_is_there()
        expect(notebook.row("hand-in")).to_contain_text("rgr1.handin.json")
        with page.expect_download() as download:
            notebook.row("hand-in").get_by_role("link").click()
        download.value.save_as(tmp_path / "class" / download.value.suggested_filename)
        notebook.row("report").locator("button").click()
        expect(notebook.row("report")).to_contain_text("rgr1-report.docx")

    assert command("grade", tmp_path / "class", "--out", tmp_path / "marks").status == 0
    with Path(tmp_path, "marks", "gradebook.csv").open(encoding="utf-8-sig", newline="") as file:
        (row,) = csv.DictReader(file)
    assert (row["variant"], float(row["score"]), float(row["max_score"])) == ("3", 5, 5)
