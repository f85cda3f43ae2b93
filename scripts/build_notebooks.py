"""Sync each notebook with its text file and execute it. With no names, all are built.

The .py file is the source. JupyterLab writes it too whenever the notebook is saved.
"""

import argparse
import time
from pathlib import Path

import jupytext
import nbformat
from nbclient import NotebookClient

from reliability_kernel.workbook.files import write_atomically

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
METADATA = {
    "jupytext": {"formats": "ipynb,py:percent", "notebook_metadata_filter": "-all"},
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
}


def build(source: Path) -> None:
    text = source.read_text(encoding="utf-8")
    notebook = jupytext.reads(text, "py:percent")
    resources = {"metadata": {"path": source.parent}}
    NotebookClient(
        notebook, kernel_name="python3", resources=resources, record_timing=False
    ).execute()
    notebook.metadata = nbformat.from_dict(METADATA)
    for index, cell in enumerate(notebook.cells):
        cell.id = f"cell-{index}"
        for output in cell.get("outputs", ()):
            # A widget with no kernel behind it would show an error; its text stands in for it.
            output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
    write_atomically(source.with_suffix(".ipynb"), nbformat.writes(notebook) + "\n")
    # Jupytext refuses a pair whose notebook is newer than its text.
    source.touch()


def main() -> None:
    sources = {path.stem: path for path in sorted(NOTEBOOKS.glob("**/[!.]*.py"))}
    sources = {n: path for n, path in sources.items() if ".ipynb_checkpoints" not in path.parts}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="name", help=", ".join(sources))
    names = parser.parse_args().names or list(sources)
    if unknown := set(names) - set(sources):
        parser.error(f"no notebook named {', '.join(sorted(unknown))}")
    for name in names:
        started = time.perf_counter()
        build(sources[name])
        print(f"{name}: {time.perf_counter() - started:.1f} s")


if __name__ == "__main__":
    main()
