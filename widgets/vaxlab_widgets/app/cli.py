"""The `vaxlab` command."""

import io
import json
import math
import os
import sys
from pathlib import Path
from typing import Annotated, Any

import pandas as pd
import typer

import vaxlab
from vaxlab import analyses
from vaxlab.decision import ANY_THRESHOLD
from vaxlab.errors import InputError, quoted
from vaxlab.scenario import Scenario
from vaxlab.teaching.findings import Setting, rivals
from vaxlab.uncertainty.sampling import sample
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
PresetId = Annotated[str | None, typer.Option(help="A named set of changes. `vaxlab inputs` lists them.")]
Decimal = Annotated[str | None, typer.Option(help="The file's decimal mark, . or , if its numbers leave that open.")]
SheetName = Annotated[str | None, typer.Option(help="The sheet to read, if several hold such a table.")]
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
    preset: PresetId = None,
    working: Annotated[bool, typer.Option("--working", help="Show every step down to the ICER.")] = False,
    as_json: Json = False,
) -> None:
    """Run a study, and compare each strategy with the comparator."""
    study = vaxlab.load(study_id)
    result = report.wait(study.running(_scenario(study, study.base, settings, perspective=perspective, preset=preset)))
    if as_json:
        steps = {"working": [step.to_dict() for step in result.working()]} if working else {}
        _print_json(result.to_dict() | steps)
    else:
        report.run(study, result, working=working)


@app.command()
def reproduce(study_id: StudyId, as_json: Json = False) -> None:
    """Set the paper's numbers beside ours."""
    study = vaxlab.load(study_id)
    compared = report.wait(study.reproducing())
    if as_json:
        _print_json(compared)
    else:
        report.reproduction(study, compared)


@app.command()
def icer(
    file: Annotated[Path, typer.Argument(help="CSV or xlsx, with the columns strategy, cost and effect.")],
    threshold: Annotated[str | None, typer.Option(help="Also give net benefits and the best strategy.")] = None,
    decimal: Decimal = None,
    sheet: SheetName = None,
    as_json: Json = False,
) -> None:
    """Rank the strategies in a table: dominance, the frontier and its ICERs."""
    table = analyses.read_strategies(file, decimal=decimal, sheet=sheet)
    limit = None if threshold is None else ANY_THRESHOLD.parse(threshold)
    ranked = analyses.incremental(table, limit)
    report.remark(table.attrs["notes"])
    if as_json:
        _print_json(ranked)
    else:
        report.ranking(ranked, limit)


@app.command()
def psa(
    source: Annotated[
        str, typer.Argument(metavar="STUDY|FILE", help="A study, or a table of draw, strategy, cost and effect.")
    ],
    threshold: Annotated[
        str | None, typer.Option(help="The most paid for a unit of health. A study has its own.")
    ] = None,
    draws: Annotated[int | None, typer.Option(help="How many draws of a study.")] = None,
    seed: Annotated[int | None, typer.Option(help="The same seed gives the same draws. By default, 0.")] = None,
    settings: Settings = None,
    perspective: Perspective = None,
    preset: PresetId = None,
    decimal: Decimal = None,
    sheet: SheetName = None,
    as_json: Json = False,
) -> None:
    """Probabilistic analysis: how likely each strategy is to be the best, and what research is worth."""
    if source in vaxlab.list_studies() or not (Path(source).suffix or "/" in source or os.path.exists(source)):  # noqa: PTH110
        study = vaxlab.load(source)
        scenario = _scenario(study, study.start, settings, perspective=perspective, preset=preset, threshold=threshold)
        drawn = report.wait(sample(study, scenario, study.draws if draws is None else draws, seed or 0)).draws(scenario)
        result = study.run(scenario)
        setting, notes = (
            Setting.of(result),
            [*filter(None, [study.psa_source, rivals(result)]), *map(str, result.notes)],
        )
    else:
        if threshold is None:
            raise InputError("A table has no threshold of its own. Give one, such as --threshold 25000.")
        if settings or perspective or preset:
            raise InputError("--set, --preset and --perspective change a study, not a table. Leave them out.")
        table = analyses.read_draws(source, decimal=decimal, sheet=sheet)
        drawn, notes = analyses.Draws.from_table(table), []
        report.remark(table.attrs["notes"])
        notes += ["Every draw in the table is used. --draws and --seed are for studies."] * (
            (draws, seed) != (None, None)
        )
        setting = Setting({name: name for name in drawn.strategies}, ANY_THRESHOLD.parse(threshold))
    summary = drawn.summary(setting.threshold)
    if as_json:
        best = summary.iloc[int(summary.expected_loss.argmin())]
        numbers = {"probability_best": summary.probability_best.to_dict(), "evpi": best.expected_loss}
        more = {"evpi_se": best.expected_loss_se, "strategies": summary.to_dict("index"), "notes": notes}
        _print_json({"draws": len(drawn), "threshold": setting.threshold} | numbers | more)
    else:
        report.psa(summary, len(drawn), setting, notes)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=report.ASCII_FALLBACK)
    try:
        app()
    except InputError as error:
        print(f"vaxlab: {error}", file=sys.stderr)
        sys.exit(2)


def _scenario(study: vaxlab.Study, start: Scenario, settings: list[str] | None, **options: str | None) -> Scenario:
    changes = {name: value for name, value in options.items() if value is not None}
    for setting in settings or []:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"--set takes NAME=VALUE, such as --set coverage=0.6, not {quoted(setting)}.")
        if changes.setdefault(study.control(name).name, value) != value:
            raise InputError(f"{name} is set twice, to {quoted(changes[name])} and {quoted(value)}. Keep one.")
    return study.scenario(start, **changes)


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
