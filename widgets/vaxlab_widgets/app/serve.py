"""`vaxlab serve`: the lessons as web pages, with no code in sight."""

import logging
from contextlib import suppress
from pathlib import Path

from tornado.ioloop import IOLoop
from tornado.web import HTTPError
from traitlets.config import Config
from voila.app import Voila
from voila.handler import BaseVoilaHandler

from vaxlab_widgets.app.address import LOOPBACK, announce, free_port
from vaxlab_widgets.app.folders import folder_to_serve
from vaxlab_widgets.app.settings import configure

# Fixed, because what a browser stores for a page belongs to its port.
DEFAULT_PORT = 8866


class _NotFound(BaseVoilaHandler):  # type: ignore[misc]
    """Answers an unknown address with the template's error page."""

    def get(self) -> None:
        raise HTTPError(404)


def serve(folder: Path | None = None, port: int | None = None, browser: bool = True) -> None:
    """Serve a folder of notebooks, by default the shipped lessons, on loopback until Ctrl-C or SIGTERM."""
    root = folder_to_serve(folder)
    config = Config()
    configure(config)
    # For tabs that vanish without a word. A tab that is open and idle stays connected, and so keeps its kernel.
    config.MappingKernelManager.cull_idle_timeout = 600
    config.MappingKernelManager.cull_interval = 60
    app = Voila.instance(
        config=config,
        config_file_paths=[],
        root_dir=str(root),
        ip=LOOPBACK,
        port=free_port(DEFAULT_PORT if port is None else port),
        open_browser=False,
        log_level=logging.ERROR,
    )
    logging.getLogger("tornado").setLevel(logging.ERROR)
    app.initialize([])
    app.tornado_settings.update(
        default_handler_class=_NotFound, default_handler_args={"voila_configuration": app.voila_configuration}
    )
    IOLoop.current().add_callback(lambda: announce("The lessons are", app.connection_url, browser))
    with suppress(KeyboardInterrupt):  # A second Ctrl-C, while the kernels are being stopped.
        app.start()
