"""Finding a table with known columns in a file, among titles, notes and other columns."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, zip_longest

import pandas as pd

from vaxlab.errors import InputError, quoted
from vaxlab.numerals import listed
from vaxlab.readers.files import Row, Sheet, Source, open_sheets
from vaxlab.readers.numbers import Column, read_columns

_SEARCHED_ROWS = 50
_NOTE = re.compile(r"#|\*|(source|notes?|abbreviations|generated|exported|created|printed)\b", re.IGNORECASE)
_CONTROL = re.compile(r"\x1b\[[\d;]*[A-Za-z]|[\x00-\x1f\x7f-\x9f]")  # A name must not drive a terminal.
_TOTAL = re.compile(r"(grand |sub ?)?totals?:?|sum|mean|average", re.IGNORECASE)
_SIZES = {r"thousands?|'?000s?|1[ ,.]?000s?": 1e3, "millions?|mn": 1e6, "billions?|bn": 1e9}


@dataclass(frozen=True)
class Field:
    """A wanted column. `pattern` matches its heading in lower case, without punctuation or anything in brackets."""

    pattern: str
    numeric: bool = True
    required: bool = True


def read_table(
    source: Source, fields: Mapping[str, Field], *, decimal: str | None = None, sheet: str | None = None
) -> pd.DataFrame:
    """The wanted columns, indexed by the file's row numbers. `attrs["notes"]` says what was left out or assumed."""
    notes: list[str] = []
    found, (number, headings), places = _find(open_sheets(source, notes, sheet), fields)
    rows = found.rows()
    if above := [str(at) for at, _ in _until(rows, number)]:
        notes.append(f"Not read, being above the headings: row {listed(above)}.")
    if unused := [quoted(text) for at, text in enumerate(headings) if text != "" and at not in places.values()]:
        notes.append(f"Columns not used: {listed(unused[:10])}{' and more' * (len(unused) > 10)}.")
    below = list(rows)
    has_units = below and _is_units(below[0][1], [at for name, at in places.items() if not fields[name].numeric])
    units = below.pop(0)[1] if has_units else []
    body = _body(below, headings, [places[name] for name in places if fields[name].numeric], notes)
    headings = [
        f"{text} ({str(unit).strip('()[]')})" if unit != "" else text
        for text, unit in zip_longest(headings, units, fillvalue="")
    ]
    if not body:
        raise InputError(f"There are no rows below the headings in row {number}. Add some.")
    numbers = [at for at, _ in body]
    columns = {
        name: Column(
            str(headings[at]), letter(at), numbers, [cells[at] if at < len(cells) else "" for _, cells in body]
        )
        for name, at in places.items()
    }
    table = pd.DataFrame(index=pd.Index(numbers, name="row"))
    for name in (name for name in columns if not fields[name].numeric):
        table[name] = _labels(columns[name])
    numeric = {name: column for name, column in columns.items() if fields[name].numeric}
    # A program that separates cells with commas writes decimal points.
    values = read_columns(list(numeric.values()), decimal, usual="." if found.separator == "," else None)
    for (name, column), array in zip(numeric.items(), values, strict=True):
        table[name] = array * _size(column.heading, notes)
    table.attrs["notes"] = notes
    return table


def letter(index: int) -> str:
    """A column's name in a spreadsheet.

    >>> letter(0), letter(27)
    ('A', 'AB')
    """
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def words(heading: object) -> str:
    """
    >>> words("Total_Cost (US$)")
    'total cost'
    """
    return " ".join(
        re.findall(r"[^\W_]+", re.sub(r"\(.*?\)|\[.*?\]", "", str(heading)[:200].replace("İ", "I").lower()))
    )


def _find(sheets: Sequence[Sheet], fields: Mapping[str, Field]) -> tuple[Sheet, Row, dict[str, int]]:
    required = {name for name, field in fields.items() if field.required}
    found: list[tuple[Sheet, Row, dict[str, list[int]]]] = []
    nearest: tuple[Row, set[str]] = ((0, []), set())
    for sheet in sheets:
        for row in islice(sheet.rows(), _SEARCHED_ROWS):
            matches = _matches(row[1], fields)
            if required <= set(matches) and not (sheet.separator == " " and len(row[1]) > len(matches)):
                found.append((sheet, row, matches))
                break
            if len(required & set(matches)) > len(nearest[1]) and sheet.separator != " ":
                nearest = row, required & set(matches)
        if found and sheet.separator:
            break
    if len(found) > 1:
        names = listed([quoted(sheet.name) for sheet, _, _ in found])
        raise InputError(f"The sheets {names} each hold such a table. Name the sheet, or keep only one.")
    if not found:
        wanted = listed([name for name in fields if name in required])
        if not nearest[1]:
            raise InputError(f"No headings were found in the first {_SEARCHED_ROWS} rows. Head the columns {wanted}.")
        (number, headings), present = nearest
        has = listed([quoted(each) for each in headings[:10] if each != ""])
        missing = listed(sorted(required - present))
        raise InputError(f"Row {number} has no column for {missing}. It has {has}. Head the columns {wanted}.")
    sheet, row, matches = found[0]
    for name, places in matches.items():
        if len(places) > 1:
            which = listed([f"{letter(at)} ({quoted(row[1][at])})" for at in places[:5]])
            raise InputError(f"Row {row[0]}: the columns {which} could each be the {name}. Head only one {name!r}.")
    return sheet, row, {name: places[0] for name, places in matches.items()}


def _matches(cells: Sequence[object], fields: Mapping[str, Field]) -> dict[str, list[int]]:
    """The columns that each field could be. A heading that is the field's own name outranks other words for it."""
    texts = [words(cell) for cell in cells]
    places = {
        name: [at for at, text in enumerate(texts) if text == name]
        or [at for at, text in enumerate(texts) if re.fullmatch(field.pattern, text)]
        for name, field in fields.items()
    }
    return {name: found for name, found in places.items() if found}


def _is_units(cells: Sequence[object], labels: Sequence[int]) -> bool:
    """Whether the row below the headings only gives their units: it names nothing, and holds no number."""
    named = any(at < len(cells) and cells[at] != "" for at in labels)
    return not named and all(
        isinstance(cell, str) and not re.search("[1-9]", cell.replace("1000", "")) for cell in cells
    )


def _until(rows: Iterator[Row], number: int) -> list[Row]:
    """Take rows up to and including this one, and return those before it."""
    before = []
    while (row := next(rows))[0] < number:
        before.append(row)
    return before


def _body(rows: list[Row], headings: list[object], numeric: Sequence[int], notes: list[str]) -> list[Row]:
    """Without notes and repeated headings. A row of one cell is a note only if it says so, or stands apart below."""

    def is_text(cells: list[object]) -> bool:
        return sum(cell != "" for cell in cells) == 1 and isinstance(cells[-1], str) and len(cells) - 1 not in numeric

    end = len(rows)
    while end and is_text(rows[end - 1][1]):
        end -= 1
    apart = next((at for at in range(max(end, 1), len(rows)) if rows[at][0] > rows[at - 1][0] + 1), len(rows))
    body, skipped = [], []
    for at, (number, cells) in enumerate(rows):
        first = str(cells[0])
        has_no_number = _NOTE.match(first) and not any(re.search(r"^\W*\d", str(cell)) for cell in cells[1:])
        if at >= apart or cells == headings or has_no_number:
            skipped.append(f"{number} ({quoted(first or cells[-1])})")
        elif len(cells) > len(headings):
            raise InputError(
                f"Row {number}, column {letter(len(cells) - 1)}: {quoted(cells[-1])} has no heading. If a number or a "
                "name holds the separator, put it in quotation marks."
            )
        else:
            body.append((number, cells))
    if skipped:
        notes.append(f"Not read, being notes or headings: row {listed(skipped[:5])}{' and more' * (len(skipped) > 5)}.")
    return body


def _labels(column: Column) -> list[str]:
    """Names that differ only in case or spacing are one name, spelt as at first."""
    spelt: dict[str, str] = {}
    known: dict[object, str] = {}
    for index, cell in enumerate(column.cells):
        if cell not in known:
            text = " ".join(str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell).split())
            text = unicodedata.normalize("NFC", _CONTROL.sub("", text))
            if not text:
                raise column.refuse(index, "the cell is empty. Fill it in, in every row.")
            if _TOTAL.fullmatch(text):
                raise column.refuse(index, f"{quoted(text)} looks like a summary of other rows. Remove or rename it.")
            known[cell] = spelt.setdefault(text.casefold(), text)
    return [known[cell] for cell in column.cells]


def _size(heading: str, notes: list[str]) -> float:
    if re.search(r"\bper\b", heading, re.IGNORECASE):  # "Per 1,000 people" is the unit, and no multiplier.
        return 1
    for pattern, size in _SIZES.items():
        if re.search(rf"(?<![\w,.])({pattern})(?![\w,.])", heading, re.IGNORECASE):
            notes.append(f"The column {quoted(heading)} was multiplied by {size:,.0f}.")
            return size
    return 1
