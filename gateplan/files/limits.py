"""Sizes well above real use, beyond which a file is refused at once."""

FILE_BYTES = 50_000_000
UNZIPPED_BYTES = 200_000_000
FILES = 100
ROWS = 250_000  # in one sheet
CELLS = 5_000_000
TURNS = 25_000
PLACES = 1_000  # stands, or counters
HORIZON_DAYS = 400
NUMBER = 10_000_000
