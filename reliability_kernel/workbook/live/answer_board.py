"""Answer fields that are checked as they are typed. The labs and the exercises share them."""

import html
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress

import ipywidgets as widgets
import numpy as np

from reliability_kernel._i18n import _
from reliability_kernel._language import number
from reliability_kernel.errors import InputError, NotDefinedError
from reliability_kernel.labs.framework.blocks import MATH, local_math
from reliability_kernel.labs.framework.calculation import unit_of
from reliability_kernel.labs.framework.checking import Checker, Verdict
from reliability_kernel.workbook.live import parts
from reliability_kernel.workbook.reading import parse_numbers
from reliability_kernel.workbook.typed import Typed, judge

_TONES: dict[str, parts.Tone] = {"right": "good", "follow_through": "partly", "wrong": "bad"}


class AnswerBoard:
    """All the answers to one case, shown in as many forms as there are steps.

    ``edited(name)`` is called after each change, with ``typed`` and ``verdicts`` up to date.
    """

    def __init__(
        self,
        checker: Checker,
        typed: Mapping[str, Typed] | None = None,
        edited: Callable[[str], None] = lambda _name: None,
    ) -> None:
        self.checker = checker
        self.typed = dict(typed or {})
        self.verdicts: dict[str, Verdict] = judge(checker, self.typed)
        self.fields: dict[str, AnswerField] = {}
        self._edited = edited
        self._forms: dict[tuple[str, ...], widgets.VBox] = {}

    def form(self, names: Sequence[str]) -> widgets.VBox:
        """The fields for these answers. Asking again gives the same widget."""
        key = tuple(names)
        if key not in self._forms:
            self._forms[key] = widgets.VBox()
            self._fill(key)
        return self._forms[key]

    def reset(self, checker: Checker, typed: Mapping[str, Typed]) -> None:
        """Turn to other data; the forms stay where they are."""
        self.checker, self.typed = checker, dict(typed)
        self.verdicts = judge(checker, self.typed)
        for names in self._forms:
            self._fill(names)

    def _fill(self, names: tuple[str, ...]) -> None:
        old = self._forms[names].children
        for name in names:
            self.fields[name] = AnswerField(self.checker, name, self.typed.get(name), self._take)
            self.fields[name].show(self.verdicts[name])
        self._forms[names].children = [self.fields[name].widget for name in names]
        for widget in old:
            parts.close_tree(widget)

    def _take(self, name: str, typed: Typed) -> None:
        self.typed[name] = typed
        try:
            self.verdicts = judge(self.checker, self.typed)
            for key, field in self.fields.items():
                field.show(self.verdicts[key])
        finally:
            self._edited(name)


class AnswerField:
    """One answer: a box, a menu, or a box for each entry of a table column."""

    def __init__(
        self, checker: Checker, name: str, typed: Typed | None, take: Callable[[str, Typed], None]
    ) -> None:
        self._name, self._take = name, take
        self._answer = answer = checker.calculation.answers[name]
        self._spreading = False
        self._first_length = 0
        self.feedback = widgets.HTML(layout={"flex": "1 1 14em"})
        self.hint = widgets.HTMLMath(layout={"width": "100%"})
        self.boxes: list[widgets.Widget] = []
        label = ", ".join(filter(None, [_(answer.label), unit_of(answer, checker.exact)]))
        if not answer.graded:
            label = _("{answer} (for practice, not graded)", answer=label)
        try:
            exact = checker.exact[name]
        except NotDefinedError:
            self.widget = parts.row(parts.caption(label), self.feedback, name=f"answer-{name}")
            return

        self._is_list = np.ndim(exact) > 0
        texts = [typed] if isinstance(typed, str) else list(typed or [])
        texts += [""] * int(np.size(exact))
        if answer.words:
            options = [(_("Choose…"), ""), *((_(text), w) for w, text in answer.words.items())]
            chosen = texts[0] if texts[0] in answer.words else ""
            self.boxes = [widgets.Dropdown(options=options, value=chosen, layout={"width": "14em"})]
        else:
            width = "7em" if self._is_list else "11em"
            self.boxes = [widgets.Text(t, layout={"width": width}) for t in texts[: np.size(exact)]]
        for box in self.boxes:
            box.observe(parts.reporting(self._changed, self.feedback), "value")

        ask_hint = parts.button(_("Hint"), self._toggle_hint, self.feedback)
        if self._is_list:
            places = [str(i + 1) for i in range(len(exact))]
            heads = checker.exact.call(answer.entries) if answer.entries else places
            cells = [_cell(head, box) for head, box in zip(heads, self.boxes, strict=True)]
            column = parts.row(*cells)
            column.layout.width = "100%"
            children = [parts.caption(label, "100%"), column, ask_hint]
        else:
            children = [parts.caption(label), self.boxes[0], ask_hint]
        self.widget = parts.row(*children, self.feedback, self.hint, name=f"answer-{name}")

    def show(self, verdict: Verdict) -> None:
        unfinished = verdict.share > 0 and not verdict.wrong_entries and verdict.status == "wrong"
        tone = "plain" if unfinished else _TONES.get(verdict.status, "plain")
        text = "" if verdict.status == "missing" else verdict.message
        self.feedback.value = parts.message(text, tone)
        for index, box in enumerate(self.boxes):
            if isinstance(box, widgets.Text):
                wrong = index in verdict.wrong_entries
                box.style.background = "rgba(229, 57, 53, 0.18)" if wrong else None

    def _changed(self) -> None:
        if self._spreading:
            return
        if self._is_list:
            self._spread()
        texts = [box.value for box in self.boxes]
        self._take(self._name, texts if self._is_list else texts[0])

    def _spread(self) -> None:
        """A whole column pasted into the first box fills them all."""
        before, self._first_length = self._first_length, len(self.boxes[0].value)
        # Text that grows key by key may only look complete.
        if abs(self._first_length - before) <= 1:
            return
        with suppress(InputError):
            values = parse_numbers(self.boxes[0].value, "", expected=len(self.boxes))
            if len(values) == len(self.boxes) > 1:
                self._spreading = True
                for box, value in zip(self.boxes, values, strict=True):
                    box.value = number(value, 12)
                self._spreading, self._first_length = False, len(self.boxes[0].value)

    def _toggle_hint(self) -> None:
        text = MATH.sub(lambda match: local_math(match[0]), _(self._answer.hint))
        shown = f'<div style="line-height: 1.5; padding: 2px 0 8px">{html.escape(text)}</div>'
        self.hint.value = "" if self.hint.value else shown


def _cell(head: str, box: widgets.Widget) -> widgets.Widget:
    label = f'<div style="line-height: 1.2; font-size: 90%">{html.escape(head)}</div>'
    layout = {"width": "7.5em", "justify_content": "flex-end", "align_self": "stretch"}
    return widgets.VBox([widgets.HTML(label), box], layout=layout)
