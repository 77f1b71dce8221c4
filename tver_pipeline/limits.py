"""Limits well above real use. Past one, input is refused at once and by name."""

MIB = 2**20

YAML_BYTES = MIB
YAML_DEPTH = 10
PERIODS = 1200
COMPONENTS = 5000
ID_LENGTH = 64
FILES = 300_000  # in one project's inputs: 1,000 meters with monthly files for 25 years
FILE_BYTES = 8192 * MIB
WORKBOOK_BYTES = 200 * MIB
WORKBOOK_UNPACKED_BYTES = 1024 * MIB
WORKBOOK_CELLS = 50_000_000  # in one sheet, not counting the empty rows and columns of a sparse one
PARQUET_CELLS = 1_000_000_000
PACKING_RATIO = 200  # of a gzip or a workbook, once it unpacks to more than FREELY_UNPACKED_BYTES
FREELY_UNPACKED_BYTES = 64 * MIB
COLUMNS = 500
CELL_CHARACTERS = 10_000
TITLE_ROWS = 100  # above the header
STACKED_HEADER_ROWS = 10
ENTRIES = 1_000  # under `files`
ACROSS_CELLS = 50_000_000  # that `across` turns into rows, in one sheet
PARENT_ROWS = 1_000_000
PARENT_KEYS = 10
