"""The analyses on a table that the learner types, pastes or uploads."""

from typing import Any

import ipywidgets
import pandas as pd

from vaxlab.decision import ANY_THRESHOLD
from vaxlab.economics.frontier import incremental
from vaxlab.errors import InputError
from vaxlab.readers.decisions import read_either
from vaxlab.readers.files import MOST_BYTES, check_size
from vaxlab.teaching import findings
from vaxlab.teaching.findings import Setting
from vaxlab.uncertainty.draws import Draws
from vaxlab_widgets import steps
from vaxlab_widgets.analyses.board import board
from vaxlab_widgets.charts import draws as charts
from vaxlab_widgets.charts.chart import chart
from vaxlab_widgets.controls import read_typed
from vaxlab_widgets.elements import Html, box
from vaxlab_widgets.markup import render
from vaxlab_widgets.state import State

MOST_SHOWN = 12
"""More strategies than this cannot be told apart on a chart."""


class OwnTable:
    """A table of strategies gets the board, and one of draws the probabilistic analysis. A refusal changes nothing."""

    def __init__(self, state: State, example: str, threshold: float) -> None:
        self._state, self._example = state, example
        self._threshold = ANY_THRESHOLD.parse(threshold)
        self._source, self._notes = "", list[str]()
        self._panels: dict[str, ipywidgets.Widget] = {}
        self._form = Html(actions={"read": state.guarded(self._submit), "upload": state.guarded(self._upload)})
        self.widget = box("vx-own")
        self._decimal = ""
        self._read(example.encode(), "the table in the box")
        self._show()

    def _submit(self, fields: dict[str, str]) -> None:
        """If only the threshold has changed, an uploaded table stays."""
        try:
            threshold = read_typed(ANY_THRESHOLD, fields["threshold"])
        except InputError as error:
            return self._show(f"Threshold: {error}")
        self._threshold, self._decimal = threshold, fields["decimal"]
        text = fields["table"].replace("\r\n", "\n")
        if text.strip() == self._example.strip() and self._source != "the table in the box":
            return self._show()
        self._example = text
        self._attempt(text.encode(), "the table in the box")

    def _upload(self, file: dict[str, Any]) -> None:
        self._decimal = file.get("decimal", "")
        self._attempt(file["contents"], file["name"], file["size"])

    def _attempt(self, contents: bytes, source: str, size: int = 0) -> None:
        try:
            check_size(size)
            self._read(contents, source)
        except InputError as error:
            return self._show(f"Could not use {source}. {error} The results below are still those of the last table.")
        self._show()

    def _read(self, contents: bytes, source: str) -> None:
        table = read_either(contents, decimal=self._decimal or None)
        if (count := table.strategy.nunique()) > MOST_SHOWN:
            limit = f"It has {count} strategies, and this page draws at most {MOST_SHOWN}."
            raise InputError(f"{limit} The commands vaxlab icer and vaxlab psa take more.")
        if kind := "draws" * ("draw" in table):
            self._draws = Draws.from_table(table)
            self._reach = 0.0
        else:
            self._ranked: pd.DataFrame = incremental(table)
        self._source, self._notes = source, table.attrs["notes"]
        if kind not in self._panels:
            self._panels[kind] = self._probabilistic() if kind else board(self._state, [], self._options)
        self.widget.children = (self._form, self._panels[kind])

    def _options(self) -> tuple[pd.DataFrame, Setting]:
        return self._ranked, Setting({name: name for name in self._ranked.index}, self._threshold)

    def _probabilistic(self) -> ipywidgets.Box:
        state = self._state

        def setting() -> Setting:
            return Setting({name: name for name in self._draws.strategies}, self._threshold)

        def curves() -> charts.Curves:
            if self._reach != (reach := 3 * self._threshold or 1):
                self._reach, self._curves = reach, charts.Curves.of(self._draws, reach)
            return self._curves

        def html() -> str:
            summary, size = self._draws.summary(self._threshold), len(self._draws)
            said = [findings.cloud(summary.iloc[-1], size, setting())] * (len(summary) > 1)
            said += [findings.acceptability(summary, setting()), findings.information(summary, setting())]
            return render("reading", sentences=said, notes=[], asides=[charts.thinning(self._draws)])

        drawn = [
            chart(state, lambda canvas, *_: charts.cloud(canvas, self._draws, setting())),
            chart(state, lambda canvas, *_: charts.acceptability(canvas, curves(), setting())),
            chart(state, lambda canvas, *_: charts.expected_loss(canvas, curves(), setting())),
        ]
        return steps.layout([], drawn, state.live(html))

    def _show(self, refusal: str = "") -> None:
        self._form.html = render(
            "own_table",
            example=self._example,
            threshold=f"{self._threshold:.12g}",
            limit=MOST_BYTES,
            source=self._source,
            notes=self._notes,
            refusal=refusal,
        )
        self._state.refresh()
