"""Age labels as people and spreadsheets write them."""

import re
from contextlib import suppress
from datetime import date
from functools import lru_cache
from typing import Literal, NamedTuple

from vaxlab.readers.vocabulary import SEXES, folded, shown

OLDEST = 130
OPEN = 999
"""The last age of a group with no upper end."""


class Band(NamedTuple):
    """Both ends are included. A "bare" band is one number: a single year, or a lower bound."""

    low: int
    high: int
    form: Literal["range", "bare", "date"] = "range"

    def __str__(self) -> str:
        return f"{self.low}+" if self.high == OPEN else "-".join(map(str, sorted({self.low, self.high})))


REST = Band(OPEN, OPEN)
"""Eurostat's open group, which starts where the others end."""

_FILLER = re.compile(
    r"\(.*?\)|\b(population|pop|aged?s?|group|years?|yrs?|old|of|jahr|jahren?|jahrigen?|ans?|anos?|yas|tahun|de|von|from)\b"
    r"|\b[ymfx]\b|[*:,'\"=]|^\.+|\.+$"
)
_TO = r"(?:-+|to|a|bis|ila|\.| )"
_UNDER = r"<|under|less than|below|lt|unter|moins|menos|menor(?:es)?"
_OVER = r"\+|plus|(?:and|or|&|und|et|ou|y|e|ve) ?(?:over|above|older|more|up|mehr|alter|plus|mas|mais|uzeri|\+)|over|-"
_MONTHS = (
    "jan oca ene,feb sub fev,mar mrz,apr nis avr abr,may mai mag maj,jun haz juin,jul tem juil,aug agu aou ago,"
    "sep eyl set,oct okt eki out ott,nov kas,dec dez ara dic"
)


@lru_cache(maxsize=4096, typed=True)
def band_of(cell: object) -> Band | None:
    """
    >>> [str(band_of(each)) for each in ("0 to 4", "<1", "[5,10)", "Y_GE85", "Oct-14", "85 Jahre und mehr", "Total")]
    ['0-4', '0', '5-9', '85+', '10-14', '85+', 'None']
    """
    if isinstance(cell, date):
        return _from_date(cell)
    text = re.sub(r"[\u2010-\u2015−]", "-", folded(shown(cell)))
    text = re.sub(r"^.* - age: (\S+).*", r"\1", text)  # Our World in Data's long headings.
    if not re.search(r"\d|open", text) or len(text) > 100:
        return None
    band = _from_number(text) or _from_date_text(text) or _from_words(text)
    fits = band and band.low <= min(band.high, OLDEST) and (band.high <= OLDEST + 20 or band.high == OPEN)
    return band if fits or band == REST else None


def _from_number(text: str) -> Band | None:
    if found := re.fullmatch(r"(\d+)([.,]0{1,2})?", text):
        return Band(int(found[1]), int(found[1]), "bare")
    if found := re.fullmatch(r"([\[(])(\d+) ?[,;-] ?(\d+|inf|\+) ?([\])])", text):
        low = int(found[2]) + (found[1] == "(" and found[2] != "0")
        return Band(low, int(found[3]) - (found[4] == ")") if found[3].isdigit() else OPEN)
    return None


def _from_words(text: str) -> Band | None:
    if not re.search(r"[a-z+<>≥≤]|\d ?-|\d \d\d?$", text) or re.match(r"-|.*\d[.,]\d", text):  # A quantity.
        return None
    text = re.sub(r"(?<=\d)(?=[a-z])|(?<=[a-z])(?=\d)", " ", text).replace("-jahr", " jahr")
    text = " ".join(_FILLER.sub(" ", SEXES.sub(" ", text)).split())
    if text in ("open", "open-ended class"):
        return REST
    if found := re.fullmatch(rf"(\d+) ?{_TO} ?({_UNDER})? ?(\d+)", text):
        return Band(int(found[1]), int(found[3]) - bool(found[2]))
    if found := re.fullmatch(rf"({_UNDER}|<=|≤) ?(\d+)", text):
        return Band(0, int(found[2]) - (found[1] not in ("<=", "≤")))
    if found := re.fullmatch(rf"(\d+) ?(?:{_OVER})|(?:>=?|≥|ge|over|\+) ?(\d+)", text):
        return Band(int(found[1] or found[2]), OPEN)
    return Band(int(text), int(text), "bare") if text.isdecimal() else None


def _from_date(day: date) -> Band:
    """A spreadsheet takes 5-9 for a day and a month, in either order, and 10-14 for those or for October 2014."""
    year = day.year % 100
    if day.day == 1 and year > day.month and (day.month > 5 or (day.month == 5 and year < 20)):
        return Band(day.month, year, "date")
    return Band(min(day.day, day.month), max(day.day, day.month), "date")


def _from_date_text(text: str) -> Band | None:
    with suppress(ValueError):
        if found := re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)([ t]00:00.*)?", text):
            return _from_date(date(int(found[1]), int(found[2]), int(found[3])))
        if found := re.fullmatch(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)", text):
            low, high = sorted([int(found[1]), int(found[2])])
            month, day = (high, low) if high <= 12 else (low, high)
            return _from_date(date(2000 + int(found[3]) % 100, month, day))
    if found := re.fullmatch(r"(\d\d?)[-./ ]+([a-z]{3,9})\.?|([a-z]{3,9})[-./ ]+(\d\d?)", text):
        number, name = int(found[1] or found[4]), found[2] or found[3]
        for month, names in enumerate(_MONTHS.split(","), start=1):
            if name.startswith(tuple(names.split())):
                return Band(min(number, month), max(number, month), "date")
    return None


def count_ranges(cells: list[object]) -> int:
    """How many different cells can be nothing but age groups."""
    return len({band for cell in cells if (band := band_of(cell)) and band.form == "range"})


def rise_from_zero(cells: list[object]) -> bool:
    lows = [band.low for cell in cells if (band := band_of(cell))]
    return len(lows) > 1 and lows[0] == 0 and lows == sorted(set(lows))
