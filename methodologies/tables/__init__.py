"""One declaration for each input table. The Thai names are model-written translations."""

from methodologies.core.table import Table
from methodologies.tables import farming, fuel, land, meters, waste

TABLES = {
    table.name: table
    for module in (fuel, meters, farming, land, waste)
    for table in vars(module).values()
    if isinstance(table, Table)
}
