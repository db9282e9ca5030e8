"""What a notebook calls. Each method returns one component, which also works alone."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from ipywidgets import Widget

import vaxlab
from vaxlab.errors import InputError, unknown
from vaxlab.inputs import STAGES, Stage
from vaxlab.result import Result
from vaxlab.scenario import Scenario
from vaxlab.study import Study
from vaxlab.teaching import sentences
from vaxlab.teaching.facts import fill
from vaxlab.teaching.questions import Calculate, Choose, Find, Predict, Question
from vaxlab_widgets import steps, tables
from vaxlab_widgets.charts import bars, curves, plane
from vaxlab_widgets.charts.figure import Drawing, chart
from vaxlab_widgets.controls import Control
from vaxlab_widgets.markup import render
from vaxlab_widgets.page import Html, box
from vaxlab_widgets.questions import Card
from vaxlab_widgets.state import State
from vaxlab_widgets.strip import strip
from vaxlab_widgets.tabs import tabs

Changes = Mapping[str, object]


class Lesson:
    """Components that share one scenario. `study` is an id or a Study; `start` changes where the sliders begin.

    In a question, `given` changes that starting scenario, and text may hold the places of `Lesson.say`.
    """

    def __init__(self, study: str | Study, /, **start: object) -> None:
        self.study = study if isinstance(study, Study) else vaxlab.load(study)
        self._state = State(self.study, self.study.scenario(**start))
        self._controls: dict[str, Control] = {}
        self._cards: dict[str, Card] = {}

    @property
    def result(self) -> Result:
        """The result that the page shows now."""
        return self._state.result

    @property
    def questions(self) -> dict[str, Question]:
        """The questions asked so far, by id."""
        return {id: card.question for id, card in self._cards.items()}

    def set(self, **changes: object) -> None:
        """Move sliders. The arguments are those of `Study.run`."""
        self._state.go(self.study.scenario(self._state.scenario, **changes))

    def chain(self) -> Widget:
        """The strip of five numbers, with Pin and Reset. In a cell of its own, it stays in view."""
        return strip(self._state)

    def say(self, text: str, change: Changes | None = None) -> Widget:
        """Prose with numbers from the starting scenario: `{icer}`, `{coverage}`, `{deaths_averted[60+]}`.

        With `change`, `{after.icer}` reads the changed scenario and `{step.icer}` the step to it.
        """
        start = self._state.start
        filled = fill(text, self.study.run(start), self.study.run(start, **change) if change else None)
        return box("vx-text", Html(render("prose", paragraphs=filled.split("\n\n"))))

    def dynamics(self, controls: Sequence[str] = ("r0", "coverage"), curves: Sequence[str] = ()) -> Widget:
        """The epidemic over time. `curves` names the study's curves to draw, by default its first."""
        return self._step("dynamics", controls, self._curves(curves), sentences.dynamics)

    def package(self, controls: Sequence[str] = ("coverage",)) -> Widget:
        """Where the strategy is a package: deaths averted by the vaccine, and by the rest."""
        if self.study.decision.without_vaccine is None:
            raise InputError(f"The strategies of {self.study.id} are no packages, so there is nothing to split.")
        below = steps.reading(self._state, "dynamics", sentences.package)
        return steps.layout(self._sliders(controls), [chart(self._state, bars.package)], below)

    def health(self, controls: Sequence[str] = ("discount_rate",)) -> Widget:
        """Health gained, by group."""
        return self._step("health", controls, [bars.health], sentences.health)

    def costs(self, controls: Sequence[str] = ("price_per_dose", "perspective")) -> Widget:
        """What is spent and saved, down to the extra cost."""
        return self._step("costs", controls, [bars.costs], sentences.costs)

    def comparison(self, controls: Sequence[str] = ("threshold",)) -> Widget:
        """The cost-effectiveness plane, and the verdict."""
        return self._step("comparison", controls, [plane.plane], sentences.comparison)

    def published(self, ids: Sequence[str]) -> Widget:
        """These of the paper's numbers beside ours. All the others are computed when the learner asks."""

        def show(every: bool) -> None:
            compared = self.study.reproduce(None if every else ids)
            summary = tables.published_summary(compared) if every else ""
            table = tables.published_table(compared)
            html.html = render("published", table=table, summary=summary, citation=self.study.citation)

        html = Html(actions={"show": self._state.guarded(lambda which: show(which == "all"))})
        show(False)
        return box("vx-published", html)

    def playground(self) -> Widget:
        """Every input, under the link of the chain that it acts on."""

        def panel(stage: Stage) -> Widget:
            names = [name for name, each in self.study.controls.items() if each.stage == stage]
            widget: Widget = getattr(self, stage)(names)
            return widget.add_class("vx-playground")

        titles = ("Dynamics", "Health", "Costs", "ICER")
        panels = {title: partial(panel, stage) for title, stage in zip(titles, STAGES, strict=True)}
        return tabs(self._state, "Groups of inputs", panels)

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
        question = Find(**common, controls=_names(controls), measure=measure, between=between)
        return self._ask(question, self._sliders(controls))

    def _common(self, id: str, prompt: str, why: str, given: Changes | None, change: Changes | None) -> dict[str, Any]:
        scenario = self.study.scenario(self._state.start, **(given or {}))
        changed: Scenario | None = self.study.scenario(scenario, **change) if change else None
        return {"id": id, "study": self.study, "scenario": scenario, "changed": changed, "prompt": prompt, "why": why}

    def _ask(self, question: Question, sliders: Sequence[Widget] = ()) -> Widget:
        """Asking an id again, as when a cell is run twice, replaces that question."""

        def place() -> str:
            ids = list(dict.fromkeys([*self._cards, question.id]))
            return f"Question {ids.index(question.id) + 1} of {len(ids)}"

        self._cards[question.id] = Card(self._state, question, place, sliders)
        for card in self._cards.values():
            card.renumber()
        return self._cards[question.id].widget

    def _sliders(self, names: Sequence[str]) -> list[Control]:
        for name in _names(names):
            if name not in self._controls:
                self._controls[name] = Control(self._state, self.study.control(name))
        return [self._controls[name] for name in _names(names)]

    def _curves(self, names: Sequence[str]) -> list[Drawing]:
        known = self.result.dynamics.curves
        for name in _names(names):
            if name not in known:
                raise unknown("curve", name, known)
        chosen = _names(names) or list(known)[:1]
        return [partial(curves.over_time, name=name, minor=index > 0) for index, name in enumerate(chosen)]

    def _step(
        self, stage: Stage, controls: Sequence[str], drawings: Sequence[Drawing], sentence: Callable[[Result], str]
    ) -> Widget:
        state = self._state
        charts = [chart(state, drawing) for drawing in drawings]
        below = steps.reading(state, stage, sentence), steps.working(state, stage)
        return steps.layout(self._sliders(controls), charts, *below)

    def __repr__(self) -> str:
        return f"<Lesson on {self.study.id}>"


def _names(names: Sequence[str]) -> tuple[str, ...]:
    """One name alone counts as a list of one."""
    return (names,) if isinstance(names, str) else tuple(names)
