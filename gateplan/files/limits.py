"""Sizes well above real use, beyond which a file is refused at once."""

from gateplan.model.scenario import MOST_PLACES

FILE_BYTES = 100_000_000
UNZIPPED_BYTES = 400_000_000
FILES = 100
# For one sheet. A hub's season, of 210 days and 1,000 turns, is 420,000 movements.
ROWS = 500_000
CELLS = 10_000_000
TURNS = 25_000  # in a scenario, or in each day of a period
PERIOD_TURNS = 500_000
PLACES = MOST_PLACES
HORIZON_DAYS = 400
NUMBER = 10_000_000
