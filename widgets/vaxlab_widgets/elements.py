"""The widgets that components are made of."""

from collections.abc import Callable, Mapping
from typing import Any

import ipywidgets
from anywidget import AnyWidget
from ipywidgets.widgets.trait_types import InstanceDict
from traitlets import Bool, Int, Unicode

from vaxlab_widgets.markup import asset

Action = Callable[[Any], None]


class Part(AnyWidget):
    """Style sheets lay it out, so it spares the browser a layout widget."""

    layout = InstanceDict(ipywidgets.Layout)


class Messages(Part):
    """A message from the browser calls one of `actions` with its value. An uploaded file is the value's `contents`."""

    def __init__(self, actions: Mapping[str, Action] | None = None, **traits: object) -> None:
        super().__init__(**traits)
        self.actions = dict(actions or {})
        self.on_msg(self._receive)

    def _receive(self, _: object, message: dict[str, Any], buffers: list[memoryview]) -> None:
        value = message.get("value")
        if isinstance(value, dict) and (
            buffers or "contents" in value
        ):  # Never a visitor's text, which a reader would take for a path on the server.
            value = value | {"contents": bytes(buffers[0]) if buffers else b""}
        self.act(message["action"], value)

    def act(self, action: str, value: object = None) -> None:
        self.actions[action](value)


class Html(Messages):
    """HTML that is patched in place, so that focus and open folds survive a change.

    A button, list, file input or form with a `data-action` calls that one of `actions`, with its value or fields.
    The browser keeps `seen` and `width` true of the nearest `vx-view` element around it.
    """

    _esm = asset("html.js")
    html = Unicode().tag(sync=True)
    seen = Bool(False).tag(sync=True, echo_update=False)
    width = Int(0).tag(sync=True, echo_update=False)

    def __init__(self, html: str = "", actions: Mapping[str, Action] | None = None) -> None:
        super().__init__(actions, html=html)

    def download(self, name: str, contents: bytes) -> None:
        """Have the browser save a file. An SVG that is named .png is turned into one."""
        self.send({"name": name}, [contents])


def box(kind: str, *children: ipywidgets.Widget) -> ipywidgets.Box:
    """A container with these CSS classes."""
    return ipywidgets.Box(children, _dom_classes=("vx", *kind.split()))
