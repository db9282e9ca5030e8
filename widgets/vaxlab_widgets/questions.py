"""A question on the page."""

from collections.abc import Callable, Sequence
from contextlib import suppress

import ipywidgets

from vaxlab.errors import InputError
from vaxlab.teaching.questions import Choose, Find, Mark, Numeric, Predict, Question, Write
from vaxlab_widgets.elements import Html, box
from vaxlab_widgets.markup import render
from vaxlab_widgets.state import State
from vaxlab_widgets.strip import changes

_MOST_ATTEMPTS = 50


class Card:
    """`place` gives the question's number and the number of questions. A prediction can be made only once."""

    def __init__(
        self, state: State, question: Question, place: Callable[[], str], sliders: Sequence[ipywidgets.Widget] = ()
    ) -> None:
        self.question, self._state, self._place = question, state, place
        self.attempts: list[object] = []
        self.mark: Mark | None = None
        self.save: Callable[[dict[str, object]], None] = lambda _: None
        self._hint, self._revealed = "", False
        self._prompt = question.text(question.prompt)
        self._options = dict(question.options) if isinstance(question, Predict | Choose) else {}
        self._head = Html()
        self.body = state.live(
            self._html,
            answer=self.answer,
            reveal=self._reveal,
            watch=self._watch,
            back=self._back,
            prepare=self._prepare,
        )
        self.widget = box("vx-question", self._head, *sliders, self.body)
        self.renumber()

    def renumber(self) -> None:
        self._head.html = render("question_head", kind=self.question.kind, place=self._place(), prompt=self._prompt)

    def answer(self, answer: object = None) -> None:
        question = self.question
        if isinstance(question, Predict) and self.attempts:
            return
        if isinstance(question, Find):
            answer = {name: self._state.scenario[name] for name in question.controls}
        try:
            self.mark, self._hint = question.mark(answer), ""
            self.attempts = [answer] if isinstance(question, Write) else [*self.attempts[:_MOST_ATTEMPTS], answer]
            self._save()
        except InputError as error:
            self.mark, self._hint = None, str(error)
        self.body.html = self._html()

    def restore(self, kept: object) -> None:
        """Show a stored answer, marked afresh. One that no longer fits the question is passed over."""
        attempts = kept.get("attempts") if isinstance(kept, dict) else None
        if (
            not isinstance(kept, dict)
            or not isinstance(attempts, list)
            or not attempts
            or (attempts, kept.get("revealed")) == (self.attempts, self._revealed)
        ):
            return
        with suppress(InputError, TypeError):
            self.mark = self.question.mark(attempts[0 if isinstance(self.question, Predict) else -1])
            self.attempts, self._revealed = attempts, bool(kept.get("revealed"))
            self.body.html = self._html()

    def _save(self) -> None:
        self.save({"attempts": self.attempts, "revealed": self._revealed, "right": bool(self.mark and self.mark.right)})

    def _reveal(self, _: object) -> None:
        self._revealed = True
        self._save()
        if isinstance(self.question, Find):
            self._state.go(self._state.study.scenario(self.question.scenario, **self.question.solved))
            self.answer()
        self.body.html = self._html()

    def _watch(self, _: object) -> None:
        self._state.compare(self.question.scenario, self.question.changed or self.question.scenario)

    def _back(self, _: object) -> None:
        self._state.compare(None, self._state.start)

    def _prepare(self, _: object) -> None:
        self._state.go(self.question.scenario)

    def _html(self) -> str:
        question, state, mark = self.question, self._state, self.mark
        elsewhere = []
        if isinstance(question, Find):
            elsewhere = [
                name for name in state.scenario.differences(question.scenario) if name not in question.controls
            ]
            now = {name: state.scenario[name] for name in question.controls}
            if mark and not mark.right and now != self.attempts[-1]:
                mark = None  # It speaks of where the sliders were.
        solved = bool(mark and (mark.right or isinstance(question, Predict)))
        unit = question.asked_in() if isinstance(question, Numeric) else ""
        return render(
            "question",
            kind=question.kind,
            options=self._options,
            chosen=self.attempts[-1] if self.attempts else None,
            unit=unit,
            mark=mark,
            hint=self._hint,
            elsewhere="" if solved else changes(state.result, elsewhere, quote=True),
            worked=question.worked() if self._revealed and not solved and isinstance(question, Numeric) else "",
            can_reveal=bool(self.attempts) and not solved and not self._options,
            can_watch=solved and question.changed is not None and not isinstance(question, Numeric),
            watching=state.pinned is not None
            and (state.pinned.scenario, state.scenario) == (question.scenario, question.changed),
        )
