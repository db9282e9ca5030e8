"""The paper's numbers beside ours. They are computed only once they come into view."""

from collections.abc import Sequence

import ipywidgets

from vaxlab.errors import unknown
from vaxlab_widgets import tables
from vaxlab_widgets.job import Job
from vaxlab_widgets.markup import render
from vaxlab_widgets.page import box
from vaxlab_widgets.state import State


def published(state: State, ids: Sequence[str]) -> ipywidgets.Box:
    study, every = state.study, False
    known = study.published.rows() if study.published else {}
    for id in (id for id in ids if id not in known):
        raise unknown("published number", id, known)
    job = Job(state, lambda: every, lambda: study.reproducing(None if every else ids))

    def html() -> str:
        job.update()
        compared = job.value
        summary = tables.published_summary(compared) if every and job.fresh and compared is not None else ""
        parts = {} if compared is None else tables.published_tables(compared)
        return render("published", parts=parts, every=every, summary=summary, citation=study.citation)

    def show(which: str) -> None:
        nonlocal every
        every = which == "all"
        state.refresh()

    def wake(_: object) -> None:
        view.html = html()

    view = state.live(html, show=show)
    job.wanted.append(lambda: view.seen)
    wake(None)
    for widget, trait in ((view, "seen"), (state.page, "connected")):
        widget.observe(state.guarded(wake), trait)
    return box("vx-published", job.status, view)
