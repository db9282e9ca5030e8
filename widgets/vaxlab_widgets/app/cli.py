"""The `vaxlab` command."""

import io
import json
import math
import sys
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import typer

import vaxlab
from vaxlab.errors import InputError, quoted
from vaxlab.scenario import Scenario
from vaxlab_widgets.app import report

app = typer.Typer(
    help="Learn how a vaccine's value for money is worked out. Start with: vaxlab serve",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
)

StudyId = Annotated[str, typer.Argument(metavar="STUDY", help="A study's id. `vaxlab studies` lists them.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON value.")]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Change an input. Repeat it for more.")
]
Perspective = Annotated[str | None, typer.Option(help="Whose costs count, such as health_care or societal.")]
Port = Annotated[int | None, typer.Option(help="The port to try first.")]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")]


@app.command()
def serve(
    folder: Annotated[Path | None, typer.Argument(help="A folder of lessons. By default, vaxlab's own.")] = None,
    port: Port = None,
    no_browser: NoBrowser = False,
) -> None:
    """Open the lessons in a browser."""
    from vaxlab_widgets.app.serve import serve

    serve(folder, port, not no_browser)


@app.command()
def lab(
    folder: Annotated[Path | None, typer.Argument(help="Where to put them. By default, ./vaxlab-lessons.")] = None,
    port: Port = None,
    no_browser: NoBrowser = False,
) -> None:
    """Copy the lessons to a folder, never over an edited one, and open JupyterLab there."""
    from vaxlab_widgets.app.lab import lab

    lab(folder, port, not no_browser)


@app.command()
def studies(as_json: Json = False) -> None:
    """List the studies."""
    found = [vaxlab.load(id) for id in vaxlab.list_studies()]
    if as_json:
        _print_json([{"id": study.id, "title": study.title, "citation": study.citation} for study in found])
    else:
        report.studies(found)


@app.command()
def inputs(study_id: StudyId, as_json: Json = False) -> None:
    """List a study's inputs, with their ranges and sources."""
    study = vaxlab.load(study_id)
    if as_json:
        _print_json(study.describe_inputs())
    else:
        report.inputs(study)


@app.command()
def run(
    study_id: StudyId,
    settings: Settings = None,
    perspective: Perspective = None,
    working: Annotated[bool, typer.Option("--working", help="Show every step down to the ICER.")] = False,
    as_json: Json = False,
) -> None:
    """Run a study, and compare each strategy with the comparator."""
    study = vaxlab.load(study_id)
    result = study.run(_scenario(study, settings, perspective=perspective))
    if as_json:
        steps = {"working": [step.to_dict() for step in result.working()]} if working else {}
        _print_json(result.to_dict() | steps)
    else:
        report.run(study, result, working=working)


@app.command()
def reproduce(study_id: StudyId, as_json: Json = False) -> None:
    """Set the paper's numbers beside ours."""
    study = vaxlab.load(study_id)
    compared = study.reproduce()
    if as_json:
        _print_json(compared)
    else:
        report.reproduction(study, compared)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=report.ASCII_FALLBACK)
    try:
        app()
    except InputError as error:
        print(f"vaxlab: {error}", file=sys.stderr)
        sys.exit(2)


def _scenario(study: vaxlab.Study, settings: list[str] | None, **options: str | None) -> Scenario:
    changes = {name: value for name, value in options.items() if value is not None}
    for setting in settings or []:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"--set takes NAME=VALUE, such as --set coverage=0.6, not {quoted(setting)}.")
        if changes.setdefault(study.control(name).name, value) != value:
            raise InputError(f"{name} is set twice, to {quoted(changes[name])} and {quoted(value)}. Keep one.")
    return study.scenario(**changes)


def _print_json(value: object) -> None:
    print(json.dumps(_plain(value), indent=2, allow_nan=False))


def _plain(value: Any) -> Any:
    """A table becomes a list of its rows, and a missing number null."""
    if isinstance(value, pd.DataFrame):
        return _plain(value.reset_index().to_dict("records"))
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and math.isnan(value) else value
