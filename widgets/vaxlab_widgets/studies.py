"""A page on which the learner chooses the study."""

from collections.abc import Callable
from typing import Any

import ipywidgets

import vaxlab
from vaxlab.errors import InputError
from vaxlab.result import Note
from vaxlab_widgets.analyses.panel import Picker
from vaxlab_widgets.lesson import Lesson
from vaxlab_widgets.markup import render
from vaxlab_widgets.page import Html, box


class AnyStudy:
    """Shows components for whichever study is chosen. Each study keeps its own sliders.

    Ask questions with `first`, the lesson on the study that the page opens with, so that their answers stay the same.
    """

    def __init__(self, first: str) -> None:
        self.first = Lesson(first)
        self._lessons, self._shown, self._refusal = {first: self.first}, first, Html()
        self._slots: list[tuple[ipywidgets.Box, Callable[[Lesson], ipywidgets.Widget], dict[str, Any]]] = []
        titles = {id: vaxlab.load(id).title for id in vaxlab.list_studies()}
        state = self.first._state
        self._picker = Picker(state, "Study", titles, first, self._switch)
        last = state.scenario

        def come_back() -> None:
            """A question has moved the first study's sliders, so show that study."""
            nonlocal last
            if state.scenario is not last and self._picker.chosen != first:
                self._picker.show(first)
                self._switch()
            last = state.scenario

        state.follow(come_back)

    def picker(self) -> ipywidgets.Widget:
        """The list of studies."""
        return box("vx-studies", self._picker, self._refusal)

    def show(self, component: Callable[..., ipywidgets.Widget], *arguments: Any, **named: Any) -> ipywidgets.Widget:
        """A method of Lesson, such as `Lesson.tornado`, with its arguments."""
        self._slots.append((box("vx-slot"), lambda lesson: component(lesson, *arguments, **named), {}))
        self._switch()
        return self._slots[-1][0]

    def _switch(self) -> None:
        id = self._picker.chosen
        if id not in self._lessons:
            try:
                self._lessons[id] = Lesson(id)
            except InputError as error:
                self._picker.show(self._shown)
                self._refusal.html = render("reading", sentences=[], notes=[Note(str(error), warning="refused")])
                return
        self._shown, self._refusal.html = id, ""
        for slot, build, built in self._slots:
            if id not in built:
                built[id] = build(self._lessons[id])
            slot.children = (built[id],)
