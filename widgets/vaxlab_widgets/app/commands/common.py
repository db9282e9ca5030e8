"""Options and output that several commands share."""

import json
import math
from typing import Annotated, Any

import pandas as pd
import typer

import vaxlab
from vaxlab.errors import InputError, quoted
from vaxlab.scenario import Scenario

StudyId = Annotated[str, typer.Argument(metavar="STUDY", help="A study's id. `vaxlab studies` lists them.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON value.")]
Settings = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Change an input. Repeat it for more.")
]
Perspective = Annotated[str | None, typer.Option(help="Whose costs count, such as health_care or societal.")]
PresetId = Annotated[str | None, typer.Option(help="A named set of changes. `vaxlab inputs` lists them.")]
Decimal = Annotated[str | None, typer.Option(help="The file's decimal mark, . or , if its numbers leave that open.")]
SheetName = Annotated[str | None, typer.Option(help="The sheet to read, if several hold such a table.")]


def scenario_from(study: vaxlab.Study, start: Scenario, settings: list[str] | None, **options: str | None) -> Scenario:
    changes = {name: value for name, value in options.items() if value is not None}
    for setting in settings or []:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"--set takes NAME=VALUE, such as --set coverage=0.6, not {quoted(setting)}.")
        if changes.setdefault(study.control(name).name, value) != value:
            raise InputError(f"{name} is set twice, to {quoted(changes[name])} and {quoted(value)}. Keep one.")
    return study.scenario(start, **changes)


def print_json(value: object) -> None:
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
