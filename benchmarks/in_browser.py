"""What a student waits for in Chromium: a change of variant, beside restart-and-run-all.

Both are timed inside the page, until the last output has been put in place and typeset.
"""

import argparse
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(ROOT / "tests"))
from lab_browser import Notebook, browser_page, plain_lab, server  # noqa: E402

WATCH = """() => {
    window.changes = [];
    const inResult = ({target}) => target.closest?.(".jp-OutputArea-child")
        && !target.closest(".jupyter-widgets");
    new MutationObserver(records => records.some(inResult) && changes.push(performance.now()))
        .observe(document.querySelector(".jp-Notebook"), {childList: true, subtree: true});
}"""
QUIET = "() => changes.length && performance.now() - changes.at(-1) > 1500"


def timed(notebook: Notebook, action: Callable[[], object]) -> tuple[float, float]:
    """Seconds from the action to the first and to the last change of a result."""
    started = notebook.page.evaluate("() => { changes.length = 0; return performance.now() }")
    action()
    notebook.wait_for_kernel()
    notebook.page.wait_for_function(QUIET, polling=200)
    changes = notebook.page.evaluate("changes")
    return (changes[0] - started) / 1000, (changes[-1] - started) / 1000


def main(lab: str, repeats: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        for suffix in (".ipynb", ".py"):
            shutil.copyfile(ROOT / "notebooks" / "labs" / (lab + suffix), root / (lab + suffix))
        with server(plain_lab(root), root / "jupyter") as address, browser_page() as page:
            notebook = Notebook(page, address, f"{lab}.ipynb")
            page.evaluate(WATCH)
            timed(notebook, notebook.run_all)
            _first, restart = timed(notebook, lambda: (notebook.restart(), notebook.run_all()))
            menu = notebook.row("variant").locator("select")
            menu.scroll_into_view_if_needed()
            time.sleep(1)
            timings = [
                timed(notebook, partial(menu.select_option, index=index))
                for index in range(1, repeats + 1)
            ]
    first, whole = (statistics.median(column) for column in zip(*timings, strict=True))
    print(
        f"{lab}: first result {first:.2f} s, all {whole:.2f} s; "
        f"restart and run all {restart:.1f} s, {restart / whole:.1f} times as long"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lab", nargs="?", default="kharkiv")
    parser.add_argument("--repeats", type=int, default=8)
    main(**vars(parser.parse_args()))
