"""The one glossary. A term's `pattern` is a regular expression for it, for JavaScript."""

import csv
from functools import cache
from pathlib import Path


@cache
def glossary() -> list[dict[str, str]]:
    """Each entry has a term, a pattern and a meaning."""
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8", newline="") as lines:
        return list(csv.DictReader(lines))
