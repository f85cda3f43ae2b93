"""A real JupyterLab on loopback, driven by Chromium."""

import os
import re
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import psutil
from playwright.sync_api import expect, sync_playwright

PATIENCE_MS = 90_000
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
expect.set_options(timeout=PATIENCE_MS)


def find_chromium():
    names = [os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome", "chrome"]
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


@contextmanager
def server(command, scratch):
    """Run a command that starts JupyterLab, and yield the address it prints. Killed at the end."""
    scratch.mkdir(parents=True, exist_ok=True)
    folders = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    environment = os.environ | {name: str(scratch / name) for name in folders}
    environment |= {"BROWSER": "true", "PYTHONUTF8": "1"}
    log = scratch / "server.log"
    with log.open("wb") as output:
        process = psutil.Popen(command, stdout=output, stderr=subprocess.STDOUT, env=environment)
    try:
        deadline = time.monotonic() + PATIENCE_MS / 1000
        pattern = r"http://127\.0\.0\.1:\d+/lab\S*token=\w+"
        while not (found := re.search(pattern, log.read_text(encoding="utf-8"))):
            alive = process.poll() is None and time.monotonic() < deadline
            assert alive, log.read_text(encoding="utf-8")
            time.sleep(0.2)
        yield found[0]
    finally:
        if process.poll() is None:
            for member in [*process.children(recursive=True), process]:
                member.kill()
        process.wait()


def plain_lab(root):
    """The command for JupyterLab as it comes, with none of the workbook's settings."""
    return [
        *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"),
        f"--ServerApp.root_dir={root}",
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]


@contextmanager
def browser_page(height=1000):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        page = browser.new_page(viewport={"width": 1280, "height": height})
        page.set_default_timeout(PATIENCE_MS)
        try:
            yield page
        finally:
            browser.close()


class Notebook:
    """One open notebook. Commands go through JupyterLab's own command registry."""

    def __init__(self, page, address, path):
        self.page = page
        base, token = re.match(r"(.*?)/lab.*token=(\w+)", address).groups()
        page.goto(f"{base}/lab/tree/{Path(path).as_posix()}?reset&token={token}")
        page.wait_for_selector(".jp-Notebook .jp-Cell")
        self.wait_for_kernel()

    def command(self, name):
        self.page.evaluate("name => window.jupyterapp.commands.execute(name).then(() => {})", name)

    def run_all(self):
        self.command("notebook:run-all-cells")
        self.wait_for_kernel()

    def restart(self):
        self._with_panel("panel.sessionContext.restartKernel()")
        self.wait_for_kernel()

    def run_cell(self, text):
        """Run the first cell whose source contains the text."""
        self._with_panel(
            "panel.content.activeCellIndex = panel.content.widgets.findIndex("
            "cell => cell.model.sharedModel.getSource().includes(text))",
            text,
        )
        self.command("notebook:run-cell")

    def save(self):
        self._with_panel("panel.context.save()")

    def cell(self, text):
        return self.page.locator(
            ".jp-CodeCell", has=self.page.locator(".cm-content", has_text=text)
        )

    def row(self, name):
        """A row of a form, by the name that the workbook gives it."""
        return self.page.locator(f".rw-{name}").first

    def _with_panel(self, code, text=""):
        script = f"async text => {{ const panel = jupyterapp.shell.currentWidget; await ({code}) }}"
        self.page.evaluate(script, text)

    def wait_for_kernel(self):
        self.page.wait_for_function(
            "() => window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus"
            " === 'idle'"
        )
