"""A scenario as a file, as a link, and as the changes that a browser keeps."""

import json
from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

from vaxlab.errors import InputError, quoted
from vaxlab.scenario import Scenario
from vaxlab.study import Study

FORMAT, VERSION = "vaxlab-scenario", 1
MOST_BYTES = 1_000_000
_NOT_OURS = ("study", "v", "token")  # In a link: its study, its version, and a class's access token.


def changes(scenario: Scenario, start: Scenario) -> dict[str, Any]:
    """What differs from `start`, as plain values and lists."""
    names = scenario.differences(start)
    return {name: scenario.tables[name].tolist() if name in scenario.tables else scenario[name] for name in names}


def applied(study: Study, start: Scenario, given: Mapping[str, object]) -> tuple[Scenario, list[str]]:
    """`start` with each change that is still valid, and a message for each that is not."""
    problems = []
    for name, value in given.items():
        try:
            start = study.scenario(start, **{name: value})
        except InputError as error:
            problems.append(str(error))
    return start, problems


def to_query(study: Study, scenario: Scenario, start: Scenario) -> str:
    """Tables are too long for a link, and are left out."""
    values = {name: value for name, value in changes(scenario, start).items() if name not in scenario.tables}
    written = {
        name: repr(value).removesuffix(".0").lower() if not isinstance(value, str) else value
        for name, value in {**study.options, **values}.items()
    }
    return urlencode({"study": study.id, "v": VERSION, **written})


def from_query(query: str) -> tuple[str, dict[str, object]]:
    """The study that a link names, if any, and its values."""
    pairs = dict(parse_qsl(query.removeprefix("?")[:10_000], keep_blank_values=True))
    return pairs.get("study", ""), {name: value for name, value in pairs.items() if name not in _NOT_OURS}


def to_file(study: Study, scenario: Scenario) -> bytes:
    """Every value is written, so that the file means the same if a default ever changes."""
    values = {name: scenario[name] for name in study.controls}
    tables = {name: table for name, table in changes(scenario, study.base).items() if name in scenario.tables}
    whole = {
        "format": FORMAT,
        "version": VERSION,
        "study": study.id,
        "values": {**study.options, **values},
        "tables": tables,
    }
    return json.dumps(whole, indent=1, ensure_ascii=False).encode()


def from_file(contents: bytes, study: str) -> dict[str, object]:
    """The values and tables of a scenario file, which must be of this study. `Study.opened` checks them."""
    if len(contents) > MOST_BYTES:
        raise InputError("That file is far too large to be a scenario. Choose a file that vaxlab saved.")
    try:
        whole = json.loads(contents)
    except (ValueError, RecursionError):
        whole = None
    if not isinstance(whole, dict) or whole.get("format") != FORMAT:
        raise InputError("That is no vaxlab scenario file, or it is damaged. Choose a file that vaxlab saved.")
    if whole.get("version") != VERSION:
        raise InputError(f"That scenario has version {quoted(whole.get('version'))}. Upgrade vaxlab to open it.")
    if whole.get("study") != study:
        raise InputError(f"That scenario is of the study {quoted(whole.get('study'))}, not of {study}. Open it there.")
    values, tables = whole.get("values"), whole.get("tables", {})
    if not isinstance(values, dict) or not isinstance(tables, dict):
        raise InputError("That scenario file is damaged: its values are missing. Save it again.")
    return values | tables
