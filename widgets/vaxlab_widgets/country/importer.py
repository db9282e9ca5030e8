"""Bringing in a table: from a file, from typing or from a list of countries. It is shown first, and used when asked."""

from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets

from vaxlab.errors import InputError
from vaxlab.readers import country, starsim
from vaxlab.readers.choosing import Ambiguous
from vaxlab.readers.country import KINDS, Read
from vaxlab.readers.files import MOST_BYTES, check_size
from vaxlab_widgets.charts.chart import Chart
from vaxlab_widgets.country.previews import preview, summary
from vaxlab_widgets.elements import Html, box
from vaxlab_widgets.markup import render
from vaxlab_widgets.state import State
from vaxlab_widgets.tabs import tabs

# With semicolons, so that numbers may hold commas.
_TYPED = {
    "population": "age; people\n0 to 19; \n20 to 39; \n40 to 59; \n60+; ",
    "life_table": "age; life expectancy\n0; \n20; \n40; \n60; \n80; ",
    "contacts": "age of participant; 0 to 19; 20 to 39; 40 to 59; 60+\n0 to 19; \n20 to 39; \n40 to 59; \n60+; ",
}


class Importer:
    """One kind of table. A refusal leaves the table in use, and what was typed, as they were."""

    def __init__(self, state: State, kind: str) -> None:
        self._state, self.kind = state, kind
        self.read: Read | None = None
        self._contents, self._refusal = b"", ""
        self._choices: dict[str, str] = {}
        self._lists: dict[str, list[str]] = {}
        self._chart, self._shown = Chart(state), box("vx-preview")
        self._chart.widget.add_class("vx-view")
        self._form = state.live(self._html, upload=self._upload, typed=self._typed, choose_in=self._choose)
        self._verdict = state.live(self._said, use=self._use, drop=self._drop)
        self._chart.data.observe(state.guarded(lambda _: self._draw()), "width")
        self.widget = box("vx-own vx-importer", self._form, self._shown, self._verdict)

    def show(self, read: Read | None, refusal: str = "") -> None:
        self.read, self._refusal = read, refusal
        self._shown.children = (self._chart.widget,) if read else ()
        self._draw()
        self._form.html, self._verdict.html = self._html(), self._said()

    def _upload(self, file: Mapping[str, Any]) -> None:
        self._start(file["contents"], file["size"])

    def _typed(self, fields: Mapping[str, str]) -> None:
        self._start(fields["table"].encode(errors="replace"), 0)

    def _start(self, contents: bytes, size: int) -> None:
        self._contents, self._choices, self._lists = contents, {}, {}
        self._read(size)

    def _choose(self, chosen: str) -> None:
        what, _, value = chosen.partition(":")
        kept = list(self._lists)[: list(self._lists).index(what) + 1]
        self._lists = {name: self._lists[name] for name in kept}
        self._choices = {name: self._choices[name] for name in kept[:-1]} | {what: value}
        self._read()

    def _read(self, size: int = 0) -> None:
        try:
            check_size(size)
            read = country.read(self.kind, self._contents, **self._choices)
            self._state.study.run(self._state.scenario, **country.country_tables(read))
            self.show(read)
        except Ambiguous as needed:
            self._lists[needed.what] = needed.options
            self.show(None)
        except InputError as error:
            self.show(None, f"{error} The table in use has not changed.")

    def _use(self, _: object) -> None:
        if self.read:
            use(self._state, self.read)

    def _drop(self, _: object) -> None:
        state = self._state
        state.go(state.study.scenario(state.scenario, **{self.kind: state.study.base.tables[self.kind]}))

    def _draw(self) -> None:
        if read := self.read:
            self._chart.draw(lambda canvas: preview(canvas, read), holding=False)

    def _html(self) -> str:
        return render(
            "importer",
            typed=_TYPED[self.kind],
            limit=MOST_BYTES,
            lists=self._lists,
            choices=self._choices,
            refusal=self._refusal,
        )

    def _said(self) -> str:
        state, read = self._state, self.read
        in_use = bool(read and state.study.scenario(state.scenario, **country.country_tables(read)) == state.scenario)
        own = self.kind in state.scenario.differences(state.study.base)
        return render(
            "imported",
            title=KINDS[self.kind][0].lower(),
            said=read and summary(read),
            notes=read.notes if read else (),
            in_use=in_use,
            own=own,
        )


def use(state: State, *found: Read) -> None:
    name = {"name": found[0].name[:80]} if not state.scenario["name"] else {}
    state.go(state.study.scenario(state.scenario, **country.country_tables(*found), **name))


def importers(state: State) -> ipywidgets.Box:
    made: dict[str, Importer] = {}
    names: list[str] = []
    picked, found = "", tuple[Read, ...]()

    def importer(kind: str) -> Importer:
        return made.get(kind) or made.setdefault(kind, Importer(state, kind))

    def panel(kind: str) -> Callable[[], ipywidgets.Widget]:
        return lambda: importer(kind).widget

    def show() -> None:
        head.html = render("countries", installed=starsim.is_installed(), names=names, picked=picked)

    def list_countries(_: object) -> None:
        names[:] = starsim.countries()
        show()

    def pick(name: str) -> None:
        nonlocal picked, found
        picked, found = name, starsim.country(name)
        for index, kind in enumerate(KINDS):
            importer(kind).show(found[index])
        show()

    actions = {
        "template": lambda _: head.download("vaxlab-country-template.xlsx", country.template()),
        "countries": list_countries,
        "country": pick,
        "use_all": lambda _: use(state, *found),
    }
    head: Html = Html(actions={name: state.guarded(action) for name, action in actions.items()})
    show()
    return box(
        "vx-importers", head, tabs(state, "Your tables", {title: panel(kind) for kind, (title, _) in KINDS.items()})
    )
