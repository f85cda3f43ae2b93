"""A result that is an ordinary cell output and updates in place.

Unlike the content of an Output widget, it is saved with the notebook, shows on GitHub, and is
compared by nbval.
"""

import pickle
import uuid
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any

import numpy as np
from IPython.display import display

from reliability_kernel._i18n import _
from reliability_kernel.errors import InputError
from reliability_kernel.labs.framework.blocks import Block, Note, Plain, Text, listed
from reliability_kernel.labs.framework.charts import Chart
from reliability_kernel.workbook.live.parts import failure_text
from reliability_kernel.workbook.rendering.figures import WIDTH, to_png
from reliability_kernel.workbook.rendering.markdown import to_markdown
from reliability_kernel.workbook.rendering.plain import describe, to_plain

_EMPTY = {"text/plain": ""}
_PICTURE_SIZE = {"image/png": {"width": round(WIDTH * 100)}}
_MOST_LISTED = 40


class View:
    """Two outputs, text and then a picture, that show whatever ``produce`` returns."""

    def __init__(self, produce: Callable[[], Any]) -> None:
        self.produce = produce
        self.blocks: list[Block] = []
        self._id = uuid.uuid4().hex
        self._text: dict[str, str] = {}
        self._drawn = b""

    def show(self) -> None:
        """Add the outputs to the running cell. A fault in the code raises, as in any cell."""
        self._compute()
        self._publish_text(update=False)
        self._publish_picture(update=False)

    def update_text(self) -> None:
        try:
            self._compute()
        except Exception as error:  # Jupyter would hide an error raised in a widget's callback.
            self._fail(error)
        self._publish_text(update=True)

    def update_picture(self) -> None:
        try:
            self._publish_picture(update=True)
        except Exception as error:
            self._fail(error)
            self._publish_text(update=True)
            self._publish_picture(update=True)

    def update(self) -> None:
        self.update_text()
        self.update_picture()

    def mark_out_of_date(self) -> None:
        warning = Note(_("Out of date: correct the input that is marked in red."), "caution")
        if warning not in self.blocks:
            self.blocks = [warning, *self.blocks]
            self._publish_text(update=True)

    def _compute(self) -> None:
        self.blocks = []
        try:
            for block in as_blocks(self.produce()):
                self.blocks.append(block)
        except InputError as error:
            self.blocks.append(Note(Plain(error), "caution"))

    def _fail(self, error: Exception) -> None:
        self.blocks = [Note(Plain(failure_text(error)), "caution")]

    def _publish_text(self, *, update: bool) -> None:
        blocks = [block for block in self.blocks if not isinstance(block, Chart)]
        bundle = {"text/markdown": to_markdown(blocks), "text/plain": to_plain(blocks)}
        if not update or bundle != self._text:
            self._text = bundle
            display(bundle if blocks else _EMPTY, raw=True, display_id=self._id, update=update)

    def _publish_picture(self, *, update: bool) -> None:
        charts = [block for block in self.blocks if isinstance(block, Chart)]
        fingerprint = pickle.dumps(charts)
        if update and fingerprint == self._drawn:
            return
        bundle: Mapping[str, Any] = _EMPTY
        if charts:
            description = "\n".join(map(describe, charts))
            bundle = {"image/png": to_png(charts, captions=True), "text/plain": description}
        self._drawn = fingerprint
        size = _PICTURE_SIZE if charts else {}
        display(bundle, raw=True, metadata=size, display_id=f"{self._id}-picture", update=update)


def update_all(views: Collection[View], *, current: bool = True) -> None:
    """Bring views up to date or, if their inputs are not ``current``, mark them as out of date."""
    if not current:
        for view in views:
            view.mark_out_of_date()
        return
    # Numbers first: they take milliseconds, and the pictures take the rest of the time.
    for view in views:
        view.update_text()
    for view in views:
        view.update_picture()


def as_blocks(result: Any) -> Iterable[Block]:
    """Blocks for what a cell returns: blocks, text, or a mapping of labels to numbers."""
    if isinstance(result, Block):
        yield result
    elif isinstance(result, str):
        yield Text(result)
    elif isinstance(result, Mapping):
        yield Text("  \n".join(f"{label} = {_value(value)}" for label, value in result.items()))
    elif result is not None:
        for item in result:
            yield from as_blocks(item)


def _value(value: Any) -> str:
    items = [value] if np.ndim(value) == 0 else list(np.ravel(value))
    items = [_truth(item) if isinstance(item, bool | np.bool_) else item for item in items]
    items = [item.item() if isinstance(item, np.ndarray) else item for item in items]
    return listed(items[:_MOST_LISTED]) + ("; …" if len(items) > _MOST_LISTED else "")


def _truth(value: bool | np.bool_) -> str:
    return _("yes") if value else _("no")
