"""Your own country's numbers, for the study your-country. See docs/your-data.md."""

from vaxlab.readers.contacts import read_contacts
from vaxlab.readers.country import country_tables
from vaxlab.readers.life_table import read_life_table
from vaxlab.readers.population import read_population

__all__ = ["country_tables", "read_contacts", "read_life_table", "read_population"]
