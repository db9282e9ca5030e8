"""The components that ask the learner something."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar

from ipywidgets import Widget

from vaxlab.scenario import Scenario
from vaxlab.teaching.questions import Calculate, Choose, Compute, Find, Predict, Question, Write
from vaxlab_widgets.keeping import progress_panel
from vaxlab_widgets.lesson.base import Base, Changes, names_in
from vaxlab_widgets.page import served
from vaxlab_widgets.questions import Card


class Asking(Base):
    """In a question, `given` changes the starting scenario, and text may hold the places of `say`."""

    listeners: ClassVar[list[Callable[[Question], None]]] = []
    """Each is told of every question that any lesson asks."""

    @property
    def questions(self) -> dict[str, Question]:
        """The questions asked so far, by id."""
        return {id: card.question for id, card in self._cards.items()}

    def predict(
        self, id: str, prompt: str, *, change: Changes, why: str, measure: str = "icer", given: Changes | None = None
    ) -> Widget:
        """Ask whether `measure` falls, stays or rises with `change`. The learner can then watch it happen."""
        return self._ask(Predict(**self._common(id, prompt, why, given, change), measure=measure))

    def choose(
        self,
        id: str,
        prompt: str,
        *,
        options: Mapping[str, tuple[str, str]],
        answer: str | Callable[..., str],
        why: str = "",
        change: Changes | None = None,
        given: Changes | None = None,
    ) -> Widget:
        """Ask for one of `options`, each a text and its explanation.

        `answer` is a function from the result, and the changed result if any, to the right option's key. Give a plain
        key only where the model cannot answer.
        """
        return self._ask(Choose(**self._common(id, prompt, why, given, change), choices=options, answer=answer))

    def calculate(
        self,
        id: str,
        prompt: str,
        *,
        step: str,
        row: str = "",
        why: str = "",
        slips: Mapping[str, Changes] | None = None,
        tolerance: float = 0.02,
        change: Changes | None = None,
        given: Changes | None = None,
    ) -> Widget:
        """Ask for one row of one step of the working. `slips` maps a hint to the change that its mistake amounts to."""
        common = self._common(id, prompt, why, given, change)
        mistakes = {hint: self.study.scenario(common["scenario"], **each) for hint, each in (slips or {}).items()}
        return self._ask(Calculate(**common, step_id=step, row=row, slips=mistakes, tolerance=tolerance))

    def compute(
        self, id: str, prompt: str, *, value: float, unit: str, why: str, slips: Mapping[str, float] | None = None
    ) -> Widget:
        """Ask for a `value` that an analysis gave. `slips` maps a hint to the number that its mistake leads to."""
        common = self._common(id, prompt, why, None, None)
        return self._ask(Compute(**common, value=float(value), unit=unit, slips=dict(slips or {}), tolerance=0.02))

    def find(
        self,
        id: str,
        prompt: str,
        *,
        controls: Sequence[str],
        measure: str,
        between: tuple[float, float],
        why: str,
        given: Changes | None = None,
    ) -> Widget:
        """Ask the learner to move `controls` until `measure` lies between two values."""
        common = self._common(id, prompt, why, given, None)
        question = Find(**common, controls=names_in(controls), measure=measure, between=between)
        return self._ask(question, self._sliders(controls))

    def write(self, id: str, prompt: str, *, why: str) -> Widget:
        """Ask for a few sentences, which the gradebook shows unmarked. `why` says what a good answer covers."""
        return self._ask(Write(**self._common(id, prompt, why, None, None)))

    def progress(self) -> Widget:
        """The learner's name, and buttons to download their answers, to load them, and to start again."""
        return progress_panel()

    def _common(self, id: str, prompt: str, why: str, given: Changes | None, change: Changes | None) -> dict[str, Any]:
        scenario = self.study.scenario(self._state.start, **(given or {}))
        changed: Scenario | None = self.study.scenario(scenario, **change) if change else None
        return {"id": id, "study": self.study, "scenario": scenario, "changed": changed, "prompt": prompt, "why": why}

    def _ask(self, question: Question, sliders: Sequence[Widget] = ()) -> Widget:
        """Asking an id again, as when a cell is run twice, replaces that question."""
        if not served():  # A learner need not wait for it.
            question.check()

        def place() -> str:
            ids = list(dict.fromkeys([*self._cards, question.id]))
            return f"Question {ids.index(question.id) + 1} of {len(ids)}"

        self._cards[question.id] = Card(self._state, question, place, sliders)
        self._keeper.add(self._cards[question.id])
        for each in self.listeners:
            each(question)
        for card in self._cards.values():
            card.renumber()
        return self._cards[question.id].widget
