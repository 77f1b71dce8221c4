"""Every input table, by name. Each is declared with its subject. The Thai names are model-written translations."""

from methodologies.core import Model
from methodologies.core.table import Table
from methodologies.subjects.boundaries.tables import boundaries
from methodologies.subjects.carbon_pools.tables import carbon_stocks
from methodologies.subjects.chambers.tables import chamber_samples
from methodologies.subjects.common.corrections import corrections
from methodologies.subjects.displacement.tables import displacement
from methodologies.subjects.fertilizer.tables import fertilizer_logs
from methodologies.subjects.fires.tables import burning
from methodologies.subjects.fuel.tables import fuel_invoices
from methodologies.subjects.gas_leaks.tables import leak_surveys
from methodologies.subjects.landfill.tables import waste_composition, waste_logs
from methodologies.subjects.livestock.tables import livestock
from methodologies.subjects.meters.tables import calibrations, meter_logs, meters
from methodologies.subjects.paddy_fields.tables import amendments, field_seasons, model_outputs, water_levels
from methodologies.subjects.parcels.tables import land_changes, strata
from methodologies.subjects.peat.tables import peat_events
from methodologies.subjects.soil.tables import soil_samples
from methodologies.subjects.trees.tables import plots, tree_counts, trees
from methodologies.subjects.wastewater.tables import lab_samples

# In the order of the template's sheets and of the reference page.
_ALL = (
    fuel_invoices,
    meters,
    meter_logs,
    calibrations,
    field_seasons,
    fertilizer_logs,
    amendments,
    water_levels,
    model_outputs,
    chamber_samples,
    strata,
    land_changes,
    burning,
    soil_samples,
    carbon_stocks,
    displacement,
    peat_events,
    plots,
    trees,
    tree_counts,
    lab_samples,
    waste_logs,
    waste_composition,
    livestock,
    leak_surveys,
    boundaries,
    corrections,
)
TABLES = {table.name: table for table in _ALL}
# The tables that are read from rows and columns, and not from a map.
TABULAR = {name: table for name, table in TABLES.items() if not table.is_map}


def tables_of(model: Model) -> dict[str, Table]:
    """Return `corrections`, which every methodology reads, and then the tables that this one reads."""
    return {"corrections": corrections, **model.tables}
