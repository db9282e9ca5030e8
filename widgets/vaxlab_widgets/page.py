"""What a lesson needs once in the page, and the widget that shows its HTML."""

from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets
from anywidget import AnyWidget
from traitlets import Bool, Float, Int, List, Unicode

from vaxlab_widgets.markup import asset

Action = Callable[[Any], None]


class Page(AnyWidget):
    """Carries the style sheets, dims the views that are out of date, and shows a failure or a slow run's progress.

    It is never displayed. Any message from it means Cancel.
    """

    _esm = asset("page.js")
    _css = asset(
        "tokens.css", "components.css", "controls.css", "strip.css", "charts.css", "questions.css", "analyses.css"
    )
    connected = Bool(False).tag(sync=True, echo_update=False)
    stale = List(Unicode()).tag(sync=True)
    failed = Bool(False).tag(sync=True)
    progress = Float(None, allow_none=True).tag(sync=True)


class Html(AnyWidget):
    """HTML that is patched in place, so that focus and open folds survive a change.

    A button, list, file input or form with a `data-action` calls that one of `actions`, with its value or fields.
    The browser keeps `seen` and `width` true of the nearest `vx-view` element around it.
    """

    _esm = asset("html.js")
    html = Unicode().tag(sync=True)
    seen = Bool(True).tag(sync=True, echo_update=False)
    width = Int(600).tag(sync=True, echo_update=False)

    def __init__(self, html: str = "", actions: Mapping[str, Action] | None = None) -> None:
        super().__init__(html=html)
        self.actions = dict(actions or {})
        self.on_msg(self._receive)

    def _receive(self, _: object, message: dict[str, Any], buffers: list[memoryview]) -> None:
        value = message["value"] | {"contents": bytes(buffers[0])} if buffers else message.get("value")
        self.act(message["action"], value)

    def act(self, action: str, value: object = None) -> None:
        self.actions[action](value)


def box(kind: str, *children: ipywidgets.Widget) -> ipywidgets.Box:
    """A container with these CSS classes."""
    return ipywidgets.Box(children, _dom_classes=("vx", *kind.split()))
