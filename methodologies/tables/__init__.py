"""One declaration for each input table. The Thai names are model-written translations."""

from methodologies.core import Model
from methodologies.core.table import Table
from methodologies.tables import corrections, farming, forest, fuel, land, meters, waste

TABLES = {
    table.name: table
    for module in (fuel, meters, farming, land, forest, waste, corrections)
    for table in vars(module).values()
    if isinstance(table, Table)
}


def tables_of(model: Model) -> dict[str, Table]:
    """Those that its equations read, after the one that every methodology reads."""
    return {"corrections": TABLES["corrections"], **model.tables}
