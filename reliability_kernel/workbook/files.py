"""Writing files so that a crash never leaves half of one."""

import json
import os
import secrets
import time
from pathlib import Path
from typing import Any

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError


def write_atomically(path: Path, content: bytes | str, *, durable: bool = True) -> None:
    """Replace a file whole or not at all; text is written as UTF-8.

    Files that can simply be made again need not be ``durable`` against a power cut, which is slow.
    """
    if path.is_dir():
        raise InputError(_("Cannot write {path}: it is a folder.", path=path))
    temporary = path.parent / f".{secrets.token_hex(6)}.tmp"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with temporary.open("xb") as file:
                file.write(content.encode("utf-8") if isinstance(content, str) else content)
                if durable:
                    file.flush()
                    os.fsync(file.fileno())
            _replace(temporary, path)
        finally:
            temporary.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            _(
                "Cannot write {path}: {cause}. If it is open in another program, close it.",
                path=path,
                cause=error.strerror or error,
            )
        ) from None


def write_json(path: Path, content: Any) -> None:
    write_atomically(path, json.dumps(content, ensure_ascii=False, indent=1) + "\n")


def unused_path(path: Path) -> Path:
    """The path itself, or the first of ``name-2``, ``name-3`` ... that is free."""
    candidate, count = path, 1
    while candidate.exists():
        count += 1
        candidate = path.with_stem(f"{path.stem}-{count}")
    return candidate


def earlier_path(path: Path) -> Path:
    """A free name under which to keep a file that is about to be replaced."""
    return unused_path(path.with_stem(f"{path.stem}-earlier"))


def _replace(source: Path, target: Path) -> None:
    # On Windows a virus scanner or a syncing folder may hold the target for a moment.
    for pause in (0.02, 0.1, 0.3):
        try:
            source.replace(target)
        except PermissionError:
            time.sleep(pause)
        else:
            return
    source.replace(target)
