"""Working copies of the notebooks: in any language, for students or with the solutions shown."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from reliability_kernel._i18n import _, use_notebook_catalogue
from reliability_kernel._language import speaking
from reliability_kernel._shipping import shipped
from reliability_kernel.labs import LAB_NAMES, get_lab
from reliability_kernel.workbook import prose
from reliability_kernel.workbook.files import write_json
from reliability_kernel.workbook.workspace import EDITION_FORMAT, EDITION_MARKER

START_PAGE = "00_start_here.ipynb"

Cell = dict[str, Any]


def shipped_notebooks() -> list[Path]:
    paths = sorted(shipped("notebooks").rglob("*.ipynb"))
    return [path for path in paths if path.parent.name != ".ipynb_checkpoints"]


def make_edition(root: Path, language: str, *, reference: bool) -> tuple[Path, int]:
    """Add the notebooks that an edition lacks. Returns its folder and how many were kept."""
    folder = root / (f"{language}-reference" if reference else language)
    write_json(folder / EDITION_MARKER, {"version": EDITION_FORMAT, "language": language})
    kept = 0
    for source in shipped_notebooks():
        target = folder / source.relative_to(shipped("notebooks"))
        if target.exists():
            kept += 1
        else:
            write_json(target, edition_of(source, language, reference=reference))
    return folder, kept


def edition_of(source: Path, language: str, *, reference: bool) -> dict[str, Any]:
    notebook = json.loads(source.read_text(encoding="utf-8"))
    # A working copy has no text file to be paired with.
    notebook["metadata"].pop("jupytext", None)
    unwanted = "student" if reference else "reference"
    cells = [c for c in notebook["cells"] if unwanted not in c["metadata"].get("tags", ())]
    for cell in cells:
        cell["source"] = "".join(cell["source"])
    with speaking(language):
        use_notebook_catalogue(source.stem)
        if language != "en":
            cells = list(map(_translated, cells))
        if source.stem in LAB_NAMES and not reference:
            cells = list(_for_student(cells, source.stem))
    notebook["cells"] = [cell | {"id": f"cell-{index}"} for index, cell in enumerate(cells)]
    return notebook


def _translated(cell: Cell) -> Cell:
    if cell["cell_type"] == "markdown":
        return cell | {"source": prose.translate(cell["source"])}
    # The stored outputs are English.
    return _not_run(cell)


def _for_student(cells: list[Cell], name: str) -> Iterator[Cell]:
    """Outputs are dropped: a page that looked finished would hide that it must be run first."""
    for cell in cells:
        source = cell["source"]
        if cell["cell_type"] != "code":
            yield cell
        elif "open_lab(" in source:
            yield _markdown(_instructions())
            yield _code(_opening(source))
        else:
            yield _not_run(cell)
            if step := re.search(r'lab\.step\("(\w+)"\)\Z', source):
                yield from _your_turn(name, step[1])
    yield _markdown(_("## Hand in"))
    yield _markdown(_("Just starting? The work begins at the top, with your name and variant."))
    yield _code("lab.hand_in()")


def _opening(source: str) -> str:
    return source.replace("open_lab", "open_assignment") + "\nmine = lab.mine"


def _instructions() -> str:
    return _(
        "Choose **Run → Run All Cells**, come back here, type your name and pick your variant. "
        "After a restart, just run all cells again: your answers come back.\n\n"
        "Each step first shows the manual's worked example. Under **Your turn** come your own "
        "data, a cell to calculate in (paper or a spreadsheet will do as well), and the answer "
        "fields. They are checked and saved as you type."
    )


def _your_turn(name: str, step: str) -> Iterator[Cell]:
    if step == "task":
        yield _markdown(_("That was the manual's example. **Your task:**"))
        yield _code('lab.your_data("task")')
        return
    if step == "conclusions":
        yield _markdown(_("**Your turn.** Write what your own numbers say, in your own words."))
    elif get_lab(name).steps[step].answers:
        yield _markdown(_("**Your turn.** Work this step for your data."))
        yield _code(f'lab.your_data("{step}")')
        yield _code("")
    else:
        yield _markdown(_("**For your data:**"))
    yield _code(f'lab.your_answers("{step}")')


def _markdown(source: str) -> Cell:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def _code(source: str) -> Cell:
    return _not_run({"cell_type": "code", "metadata": {}, "source": source})


def _not_run(cell: Cell) -> Cell:
    return cell | {"outputs": [], "execution_count": None}
