"""Writing to a path that the user named, where an earlier file may hold their own edits."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from reliability_kernel._i18n import _
from reliability_kernel.workbook.files import earlier_path, write_atomically


@contextmanager
def keeping_earlier(path: Path) -> Iterator[None]:
    """Copy an earlier file aside while the block replaces it, and say what was written."""
    aside = None
    if path.is_file():
        earlier = path.read_bytes()
        aside = earlier_path(path)
        write_atomically(aside, earlier)
    try:
        yield
    finally:
        if aside and path.read_bytes() == earlier:
            aside.unlink()
            aside = None
    if aside:
        print(_("The earlier file is kept as {path}", path=aside))
    print(_("Saved: {path}", path=path))
