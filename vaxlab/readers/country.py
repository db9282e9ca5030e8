"""What was read, as the tables that the study your-country takes; and the template that a learner can fill in."""

from collections.abc import Callable
from typing import Any

from vaxlab.arrays import Array
from vaxlab.epidemics import demography
from vaxlab.errors import InputError
from vaxlab.readers.contacts import Contacts, read_contacts
from vaxlab.readers.files import open_sheets
from vaxlab.readers.life_table import LifeTable, read_life_table
from vaxlab.readers.population import Population, read_population
from vaxlab.spreadsheets import as_xlsx

Read = Population | LifeTable | Contacts
KINDS: dict[str, tuple[str, Callable[..., Read]]] = {
    "population": ("Population", read_population),
    "life_table": ("Life table", read_life_table),
    "contacts": ("Contacts", read_contacts),
}
"""By the name of the study's table: its title, which is also its sheet in the template, and its reader."""
_OLDEST_GROUP = 60


def read(kind: str, contents: bytes, **choices: Any) -> Read:
    title, reader = KINDS[kind]
    is_template = [each.name for each in open_sheets(contents, [])] == [title for title, _ in KINDS.values()]
    return reader(contents, **choices | ({"sheet": title} if is_template else {}))


def country_tables(*found: Read) -> dict[str, Array]:
    """The tables of the study your-country, from what `read_population` and its like have read."""
    tables = {}
    for each in found:
        if each.ages[-1] < _OLDEST_GROUP:
            raise InputError(
                f"The last age group starts at {each.ages[-1]}. The model needs one that starts at 60 or later."
            )
        if isinstance(each, Population):
            tables["population"] = demography.by_single_year(each.ages, each.people)
        elif isinstance(each, LifeTable):
            tables["life_table"] = demography.expectancy_by_single_year(each.ages, each.life_expectancy)
        else:
            tables["contacts"] = demography.regrouped_contacts(each.matrix, each.ages, demography.CONTACT_BANDS)
    return tables


def template() -> bytes:
    """Ages are filled in as text, which a spreadsheet cannot turn into dates. The numbers are left for the learner."""
    fives = [*(f"{age} to {age + 4}" for age in range(0, 85, 5)), "85+"]
    twenties = ["0 to 19", "20 to 39", "40 to 59", "60+"]
    return as_xlsx(
        {
            "Population": [["Age", "Population (persons)"], *([age] for age in fives)],
            "Life table": [["Age", "Life expectancy"], *([age] for age in range(0, 90, 5))],
            "Contacts": [["Age of participant", *twenties], *([age] for age in twenties)],
        }
    )
