"""Open the workbook: python workbook.py [COMMAND ...]. Run its tests: python workbook.py test.

The first run installs the tested library versions into .venv, beside this file.
"""

from __future__ import annotations

import hashlib
import os
import signal
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PINS = ROOT / "constraints.txt"
# Present only while the environment is whole; it lists the sets of libraries installed.
STAMP = VENV / "installed.txt"

# The catalogues cannot be read before the libraries are there, so these speak all three languages.
INSTALLING = (
    "Installing libraries; this takes a few minutes, once.\n"
    "Встановлення бібліотек: кілька хвилин, лише один раз.\n"
    "Установка библиотек: несколько минут, только один раз."
)
FAILED = (
    "The installation did not finish. Check the internet connection and run the command again.\n"
    "Встановлення не завершено. Перевірте інтернет і запустіть команду ще раз.\n"
    "Установка не завершена. Проверьте интернет и запустите команду ещё раз."
)


def requirements(testing: bool) -> list[str]:
    import tomllib  # Not at the top: an older Python must get as far as the version check.

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return project["dependencies"] + (project["optional-dependencies"]["test"] if testing else [])


def fingerprint(testing: bool) -> str:
    wanted = repr((requirements(testing), PINS.read_bytes(), sys.version_info[:2]))
    return hashlib.sha256(wanted.encode("utf-8")).hexdigest()


def prepare(testing: bool) -> None:
    whole = STAMP.exists() and PYTHON.exists()
    installed = STAMP.read_text(encoding="ascii").split() if whole else []
    if fingerprint(testing) in installed:
        return
    print(INSTALLING, file=sys.stderr, flush=True)
    STAMP.unlink(missing_ok=True)
    if fingerprint(False) not in installed:
        # An interrupted pip can leave a package half there, so start clean; its cache is kept.
        venv.create(VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
    install = ["-m", "pip", "install", "--disable-pip-version-check", "-c", PINS.name]
    # Progress goes to stderr, so that `solve --json` can be piped even on the first run.
    subprocess.run(
        [PYTHON, *install, *requirements(testing)], cwd=ROOT, stdout=sys.stderr, check=True
    )
    # A relative path: Python 3.11 on Windows misreads a .pth file with Cyrillic in it.
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(VENV)}))
    link = os.path.relpath(ROOT, packages)
    (packages / "reliability_workbook.pth").write_text(link + "\n", encoding="ascii")
    STAMP.write_text(f"{fingerprint(False)}\n{fingerprint(testing)}\n", encoding="ascii")


def main(arguments: list[str]) -> int:
    if sys.getfilesystemencoding() == "ascii":
        # Else Python cannot load numpy from a folder with Cyrillic in its path.
        os.environ["PYTHONUTF8"] = "1"
    testing = arguments[:1] == ["test"]
    try:
        prepare(testing)
    except (subprocess.CalledProcessError, OSError, KeyboardInterrupt) as error:
        print(f"{error if isinstance(error, OSError) else ''}\n{FAILED}", file=sys.stderr)
        return 1
    module = ["pytest", *arguments[1:]] if testing else ["reliability_kernel.workbook", *arguments]
    # Ctrl+C reaches the child too; wait for it to shut down in good order.
    signal.signal(signal.SIGINT, lambda *_signal: None)
    return subprocess.call([PYTHON, "-m", *module], cwd=ROOT if testing else None)


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is run by whichever Python is there
        sys.exit("Python 3.11+ is needed / Потрібен Python 3.11+ / Нужен Python 3.11+")
    sys.exit(main(sys.argv[1:]))
