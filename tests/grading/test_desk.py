"""The instructor's notebook, driven through its widgets."""

import base64
import datetime
import io
import re
import zipfile

import ipywidgets as widgets
import pytest
from notebook_runner import headless

from reliability_kernel.workbook import open_grading


@pytest.fixture
def desk(room, monkeypatch):
    monkeypatch.chdir(room.root)
    with headless() as shown:
        desk = open_grading()
        desk.show_gradebook()
        desk.show_key_form()
        desk.text = lambda: [o.bundle for o in shown if "text/markdown" in o.bundle][-1]
        yield desk


def press(desk, label):
    rows = [row for form in desk._widgets.values() for row in form.children]
    parts = [part for row in rows for part in getattr(row, "children", ())]
    (button,) = (p for p in parts if isinstance(p, widgets.Button) and p.description == label)
    button.click()


def test_it_opens_on_a_simulated_class_and_writes_nothing(desk, room):
    assert "simulated" in desk.text()["text/plain"]
    press(desk, "Grade")
    assert "Type the path" in desk._status.value
    assert list(room.root.rglob("*")) == [room.inbox]


def test_grading_a_folder(desk, room):
    room.put("a.json", room.hand_in("![](notes.txt)"))
    room.course("[weights.rgr1]\ncv = 13")
    desk._path.value, desk._course_path.value = '"inbox"', "course.toml"
    press(desk, "Grade")
    assert re.search(r"!\[\]\(notes.txt\) +rgr1 +1 +17 +17", desk.text()["text/plain"])
    assert "![](" not in desk.text()["text/markdown"]
    assert "simulated" not in desk.text()["text/plain"]
    download = base64.b64decode(re.search(r'base64,([^"]+)', desk._status.value)[1])
    saved = (room.root / "my-work" / "grading" / "gradebook.csv").read_bytes()
    assert zipfile.ZipFile(io.BytesIO(download)).read("gradebook.csv") == saved


def test_a_path_may_start_beside_the_notebook_of_an_edition(room, monkeypatch):
    marker = room.put("en/.edition.json", '{"language": "en"}')
    monkeypatch.chdir(room.put("en/tools/a.json", room.hand_in()).parent)
    with headless():
        desk = open_grading()
        desk.show_gradebook()
        desk._path.value = "a.json"
        press(desk, "Grade")
    assert (marker.parents[1] / "my-work" / "grading" / "gradebook.csv").exists()


def test_grading_an_upload(desk, room):
    content = room.zipped({"Student Z_1_assignsubmission_file_/a.json": room.hand_in("")})
    file = {"name": "a.zip", "type": "", "size": len(content), "content": memoryview(content)}
    desk._upload.value = [file | {"last_modified": datetime.datetime.now(datetime.UTC)}]
    press(desk, "Grade")
    assert "Student Z" in desk.text()["text/plain"]


def test_a_key_and_a_blank_sheet_never_replace_earlier_ones(desk, room):
    for label in ("Write the key", "Write a blank sheet", "Write a blank sheet"):
        press(desk, label)
    names = {path.name for path in (room.root / "my-work").iterdir()}
    assert names == {"rgr1-key.html", "rgr1-answers.xlsx", "rgr1-answers-2.xlsx"}
