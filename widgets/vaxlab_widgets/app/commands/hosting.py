"""`vaxlab serve` and `vaxlab lab`."""

from pathlib import Path
from typing import Annotated

import typer

Port = Annotated[int | None, typer.Option(help="The port to try first.")]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")]


def serve(
    folder: Annotated[Path | None, typer.Argument(help="A folder of lessons. By default, vaxlab's own.")] = None,
    port: Port = None,
    no_browser: NoBrowser = False,
) -> None:
    """Open the lessons in a browser."""
    from vaxlab_widgets.app.serve import serve

    serve(folder, port, not no_browser)


def lab(
    folder: Annotated[Path | None, typer.Argument(help="Where to put them. By default, ./vaxlab-lessons.")] = None,
    port: Port = None,
    no_browser: NoBrowser = False,
) -> None:
    """Copy the lessons to a folder, never over an edited one, and open JupyterLab there."""
    from vaxlab_widgets.app.lab import lab

    lab(folder, port, not no_browser)


COMMANDS = (serve, lab)
