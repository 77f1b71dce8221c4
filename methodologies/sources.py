"""What a methodology can require a project to account for. Missing is never zero."""

from methodologies.core.methodology import Source
from methodologies.core.table import Table
from methodologies.messages.language import phrase
from methodologies.subjects.meters.tables import UNITS_OF
from methodologies.tables import TABLES, TABULAR


def _whole(table: Table) -> Source:
    return Source(table.name, table, phrase("{table}.csv (or a sheet of that name)", table=table.name))


def _part(name: str, table: Table, column: str, code: str) -> Source:
    wanted = phrase("rows with {column} {code} to {table}", column=column, code=code, table=table.name)
    return Source(name, table, wanted, lambda records: records[table][column] == code)


fuel_invoices = _whole(TABLES["fuel_invoices"])
fertilizer_logs = _whole(TABLES["fertilizer_logs"])
amendments = _whole(TABLES["amendments"])
water_levels = _whole(TABLES["water_levels"])
burning = _whole(TABLES["burning"])
displacement = _whole(TABLES["displacement"])
electricity_consumed = _part("electricity_consumed", TABLES["meters"], "measures", "electricity_consumed")
methane_flared = _part("methane_flared", TABLES["meters"], "measures", "methane_flared")
wastewater = _part("wastewater", TABLES["meters"], "measures", "wastewater")
baseline_growth = _part("baseline_growth", TABLES["carbon_stocks"], "scenario", "baseline")
peat_losses = _part("peat_losses", TABLES["peat_events"], "scenario", "project")
peat_leakage = _part("peat_leakage", TABLES["peat_events"], "scenario", "leakage")
project_leaks = _part("project_leaks", TABLES["leak_surveys"], "scenario", "project")

ENERGY_USE = (fuel_invoices, electricity_consumed)
# All that `absent` may name. Naming one that a methodology does not ask for is harmless.
SOURCES = {
    source.name: source
    for source in (
        *(_whole(table) for name, table in TABULAR.items() if name != "corrections"),
        *(_part(measures, TABLES["meters"], "measures", measures) for measures in UNITS_OF),
        *(each for each in list(globals().values()) if isinstance(each, Source)),
    )
}
