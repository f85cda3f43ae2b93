"""The instructor's notebook: grade a class, and make a key or a blank sheet."""

from collections.abc import Iterator
from pathlib import Path

import ipywidgets as widgets

from reliability_kernel._i18n import _
from reliability_kernel._language import number
from reliability_kernel.errors import InputError
from reliability_kernel.labs import LAB_NAMES, get_lab
from reliability_kernel.labs.framework.blocks import Block, Note, Plain, Table, Text
from reliability_kernel.workbook.course import Course, read_course
from reliability_kernel.workbook.files import unused_path, write_atomically
from reliability_kernel.workbook.grading import Batch, grade, result_files, save_results
from reliability_kernel.workbook.grading.gradebook import COLUMNS, readable_cells
from reliability_kernel.workbook.grading.key import KEY_FORMATS, answer_key, blank_sheet
from reliability_kernel.workbook.grading.missed import missed_chart
from reliability_kernel.workbook.grading.results import results_zip
from reliability_kernel.workbook.grading.simulated import simulated_class
from reliability_kernel.workbook.grading.tables import Cell
from reliability_kernel.workbook.live import parts
from reliability_kernel.workbook.live.lesson import Lesson
from reliability_kernel.workbook.live.report_button import download_link, saved_with_link
from reliability_kernel.workbook.reading import Upload
from reliability_kernel.workbook.workspace import COURSE_FILE

RESULTS_FOLDER = "grading"

_MOST_SHOWN = 60
_SHOWN_COLUMNS = ("student", "lab", "variant", "score", "max_score", "status", "remark")
_LABEL_WIDTH = "11em"


class GradingDesk(Lesson):
    """It writes nothing until a button is pressed, and then only under the folder of work."""

    def __init__(self) -> None:
        super().__init__("grading")
        self._batch: Batch | None = None
        self._uploads: list[Upload] = []
        self._status, self._key_status = widgets.HTML(), widgets.HTML()
        self._path = _path_box(_("a folder, zip, hand-in or sheet"))
        self._course_path = _path_box(_("optional"))
        self._course_path.value = COURSE_FILE if self._workspace.course_file.exists() else ""
        self._upload = widgets.FileUpload(
            description=_("Upload files"), multiple=True, layout={"width": "auto"}
        )
        self._bar = widgets.IntProgress(max=100, layout={"visibility": "hidden"})
        self._lab = widgets.Dropdown(
            options=[(_(get_lab(name).title), name) for name in LAB_NAMES],
            layout={"width": "auto"},
        )
        self._kind = widgets.Dropdown(
            options=[(kind.upper(), kind) for kind in KEY_FORMATS], layout={"width": "7em"}
        )
        self._upload.observe(parts.reporting(self._uploaded, self._status), "value")
        self._path.observe(parts.reporting(self._path_typed, self._status), "value")

    def show_gradebook(self) -> None:
        """Show the form, and under it the gradebook and the chart of missed steps."""
        if "grade" not in self._widgets:
            start = _(
                "Paths may be full, or start from this folder: {path}", path=self._workspace.root
            )
            button = parts.button(_("Grade"), self._grade, self._status)
            self._widgets["grade"] = parts.frame(
                [
                    _labelled(_("Hand-ins"), self._path, self._upload, name="hand-ins"),
                    _labelled(_("Course file"), self._course_path, name="course"),
                    widgets.HTML(parts.message(start)),
                    parts.row(button, self._bar, name="grade"),
                    self._status,
                ]
            )
        parts.show_widget(self._widgets["grade"], _("Grading form"))
        self._show_view("gradebook", self._results)

    def show_key_form(self) -> None:
        """Offer a lab's answer key and its blank sheet of answers."""
        if "key" not in self._widgets:
            key = parts.button(_("Write the key"), self._write_key, self._key_status)
            blank = parts.button(_("Write a blank sheet"), self._write_blank, self._key_status)
            self._widgets["key"] = parts.frame(
                [
                    _labelled(_("Lab"), self._lab, name="lab"),
                    _labelled(_("Answer key"), self._kind, key, name="key"),
                    _labelled(_("Sheet of answers"), blank, name="blank"),
                    self._key_status,
                ]
            )
        parts.show_widget(self._widgets["key"], _("Answer key and blank sheet"))

    def _uploaded(self) -> None:
        if files := self._upload.value:
            self._path.value = ""
            self._uploads = [Upload(file["name"], bytes(file["content"])) for file in files]
            # Emptied, so that the same file can be corrected and uploaded again.
            self._upload.value = ()
            text = _("Files uploaded: {count}. Now press Grade.", count=len(self._uploads))
            self._status.value = parts.message(text)

    def _path_typed(self) -> None:
        if self._uploads:
            self._uploads, self._status.value = [], ""

    def _typed_path(self, box: widgets.Text) -> Path | None:
        # Windows puts quotation marks round a copied path.
        text = box.value.strip().strip('"')
        if not text:
            return None
        typed = Path(text).expanduser() if text.startswith("~/") else Path(text)
        root = self._workspace.root
        # A file that was dragged into Jupyter lies in whichever folder its list showed.
        near = [folder / typed for folder in Path.cwd().parents if folder.is_relative_to(root)]
        return next(filter(Path.exists, [*reversed(near), Path.cwd() / typed]), root / typed)

    def _course(self) -> Course:
        path = self._typed_path(self._course_path)
        return read_course(path) if path else Course()

    def _grade(self) -> None:
        path, course_file = self._typed_path(self._path), self._typed_path(self._course_path)
        if not path and not self._uploads:
            raise InputError(_("Type the path to the hand-ins, or upload them."))
        self._status.value = parts.message(_("Grading…"))
        self._bar.value, self._bar.layout.visibility = 0, "visible"
        folder = self._workspace.work / RESULTS_FOLDER
        try:
            batch = grade(
                [path] if path else self._uploads,
                self._course(),
                skipped=[course_file] if course_file else [],
                progress=self._advance,
            )
            files = result_files(batch)
            kept = save_results(files, folder)
        finally:
            self._bar.layout.visibility = "hidden"
        self._batch = batch
        self._views["gradebook"].update()
        lines = [_("The gradebook, the feedback and the charts are in {path}", path=folder)]
        lines += [_("The earlier file is kept as {path}", path=file) for file in kept]
        link = download_link(f"{RESULTS_FOLDER}.zip", results_zip(files))
        self._status.value = parts.message("\n".join(lines), "good") + link

    def _advance(self, done: int, total: int) -> None:
        self._bar.value = 100 * done // total

    def _results(self) -> Iterator[Block]:
        batch = self._batch or simulated_class()
        if not self._batch:
            yield Note(_("This class is simulated. Your own takes its place when you press Grade."))
        yield Text(Plain(" ".join(line.rstrip(".") + "." for line in batch.summary())))
        rows = batch.rows
        if len(rows) > _MOST_SHOWN:
            rows = sorted(rows, key=lambda row: not row.flags)[:_MOST_SHOWN]
            yield Text(
                _(
                    "Rows shown, flagged ones first: {shown} of {count}. The files have them all.",
                    shown=len(rows),
                    count=len(batch.rows),
                )
            )
        yield Table.from_rows(
            _("Gradebook"),
            [_(COLUMNS[name]) for name in _SHOWN_COLUMNS],
            (
                [_shown(cells[name]) for name in _SHOWN_COLUMNS]
                for cells in map(readable_cells, rows)
            ),
        )
        for lab, marked in batch.labs.items():
            yield missed_chart(lab, marked)

    def _write_key(self) -> None:
        lab, kind = self._lab.value, self._kind.value
        self._offer(f"{lab}-key.{kind}", answer_key(get_lab(lab), kind, self._course()))

    def _write_blank(self) -> None:
        lab = self._lab.value
        self._offer(f"{lab}-answers.xlsx", blank_sheet(get_lab(lab), self._course()))

    def _offer(self, name: str, content: bytes) -> None:
        """Each file gets a new name, since the last one may have been filled in."""
        path = unused_path(self._workspace.work / name)
        write_atomically(path, content)
        self._key_status.value = saved_with_link(path)


def open_grading() -> GradingDesk:
    """The instructor's desk, whose ``show_gradebook`` and ``show_key_form`` display its forms."""
    return GradingDesk()


def _path_box(placeholder: str) -> widgets.Text:
    return widgets.Text(placeholder=placeholder, layout={"width": "28em"})


def _labelled(label: str, *children: widgets.Widget, name: str) -> widgets.Widget:
    return parts.row(parts.caption(label, _LABEL_WIDTH), *children, name=name)


def _shown(cell: Cell) -> str | None:
    if isinstance(cell, str):
        return Plain(cell)
    return None if cell is None else number(round(cell, 2))
