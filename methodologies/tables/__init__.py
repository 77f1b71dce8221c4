"""One declaration for each input table. The Thai names are model-written translations."""

from methodologies.core import Model
from methodologies.core.table import Table
from methodologies.tables import boundaries, corrections, farming, forest, fuel, land, meters, waste

TABLES = {
    table.name: table
    for module in (fuel, meters, farming, land, forest, waste, boundaries, corrections)
    for table in vars(module).values()
    if isinstance(table, Table)
}
# Those that are read from rows and columns.
TABULAR = {name: table for name, table in TABLES.items() if not table.is_map}


def tables_of(model: Model) -> dict[str, Table]:
    """Those that its equations read, after the one that every methodology reads."""
    return {"corrections": TABLES["corrections"], **model.tables}
