"""What a methodology can require a project to account for. Missing is never zero."""

from methodologies.core.methodology import Source
from methodologies.core.table import Table
from methodologies.language import phrase
from methodologies.tables import TABULAR, farming, fuel, land, meters, waste


def _whole(table: Table) -> Source:
    return Source(table.name, table, phrase("{table}.csv (or a sheet of that name)", table=table.name))


def _part(name: str, table: Table, column: str, code: str) -> Source:
    wanted = phrase("rows with {column} {code} to {table}", column=column, code=code, table=table.name)
    return Source(name, table, wanted, lambda records: records[table][column] == code)


fuel_invoices = _whole(fuel.fuel_invoices)
fertilizer_logs = _whole(farming.fertilizer_logs)
amendments = _whole(farming.amendments)
water_levels = _whole(farming.water_levels)
burning = _whole(land.burning)
displacement = _whole(land.displacement)
electricity_consumed = _part("electricity_consumed", meters.meters, "measures", "electricity_consumed")
methane_flared = _part("methane_flared", meters.meters, "measures", "methane_flared")
wastewater = _part("wastewater", meters.meters, "measures", "wastewater")
baseline_growth = _part("baseline_growth", land.carbon_stocks, "scenario", "baseline")
peat_losses = _part("peat_losses", land.peat_events, "scenario", "project")
peat_leakage = _part("peat_leakage", land.peat_events, "scenario", "leakage")
project_leaks = _part("project_leaks", waste.leak_surveys, "scenario", "project")

ENERGY_USE = (fuel_invoices, electricity_consumed)
# All that `absent` may name. Naming one that a methodology does not ask for is harmless.
SOURCES = {
    source.name: source
    for source in (
        *(_whole(table) for name, table in TABULAR.items() if name != "corrections"),
        *(_part(measures, meters.meters, "measures", measures) for measures in meters.UNITS_OF),
        *(each for each in list(globals().values()) if isinstance(each, Source)),
    )
}
