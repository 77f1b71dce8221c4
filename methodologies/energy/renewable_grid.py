"""Renewable electricity that displaces the grid's. T-VER-S-METH-01-01."""

from dataclasses import replace

import pandas as pd

from methodologies.blocks.biogas import FLARE_OPTION, flare_emissions, flare_is_described
from methodologies.blocks.calendar import years
from methodologies.blocks.electricity import ELEC, BE_own_use, grid_displaced
from methodologies.blocks.fuel import FUEL_SITE, FUEL_TRANSPORT, with_credit_notes_placed
from methodologies.blocks.gases import GWP_CH4
from methodologies.core import (
    Check,
    Methodology,
    Model,
    Option,
    Outcome,
    Records,
    Settings,
    Standing,
    Vintage,
    Window,
    defaults,
    equation,
)
from methodologies.energy.common import energy_model
from methodologies.rules import threshold
from methodologies.tables import sources
from methodologies.tables.meters import meters

p = defaults(__file__)

LE_leak = equation(
    "LE_leak",
    "tCO2e",
    "Methane that leaks from the supply of biogas",
    p.CH4_leaked * years * GWP_CH4,
    standing=Standing.RECONSTRUCTED,
)


def model(settings: Settings) -> Model:
    baseline = BE_own_use if settings["supply"] == "own_use" else grid_displaced(settings)
    plant = energy_model(baseline, "electricity_generated")
    if settings["leakage"] is None:
        return replace(plant, checks=(Check(ask_about_leakage, ()),))
    if "transport" in settings["leakage"]:
        plant = replace(
            plant,
            project_emissions=FUEL_SITE + ELEC,
            leakage=FUEL_TRANSPORT,
            rules=(*plant.rules, transport_is_recorded),
        )
    if "biogas" in settings["leakage"]:
        biogas = flare_emissions("LE_flare", settings) + LE_leak
        plant = replace(
            plant,
            leakage=plant.leakage + biogas if "transport" in settings["leakage"] else biogas,
            accounts_for=(*plant.accounts_for, sources.methane_flared),
            rules=(*plant.rules, flare_is_described(settings)),
        )
    return plant


def transport_is_recorded(vintage: Vintage) -> None:
    invoices = vintage.records.derived(with_credit_notes_placed)
    if not Window.calendar_year(vintage.year).holds(invoices.date[invoices.purpose == "transport"]).any():
        vintage.findings.add("year-without-rows/transport", year=vintage.year)


def _generators(records: Records, *technologies: str) -> pd.DataFrame:
    rows = records[meters]
    own = (rows.measures == "electricity_generated") & rows.technology.isin(technologies)
    return rows[own & rows.checks.isna()]


def _hauling_capacity(records: Records) -> float:
    return float(_generators(records, "biomass", "waste").capacity.sum())


def ask_about_leakage(outcome: Outcome) -> None:
    """Until the project lists its leakage, or says that it has none."""
    if outcome.records[meters].technology.isna().all():
        return
    if len(hauling := outcome.records.derived(_generators, "biomass", "waste")):
        plants = (each.records for each in outcome.together if each.sector == "energy")
        kW = sum(records.derived(_hauling_capacity) for records in plants)
        if kW > threshold("leakage-not-stated/transport", "kW"):
            outcome.findings.add("leakage-not-stated/transport", hauling, show=("meter_id", "capacity"), MW=kW / 1000)
    # A waste component makes its gas inside the boundary.
    if not any(each.sector == "waste" for each in outcome.together):
        burning = outcome.records.derived(_generators, "biogas")
        outcome.findings.add("leakage-not-stated/biogas", burning, show=("meter_id", "technology"))


METHODOLOGY = Methodology.declared(
    __file__,
    model,
    Option("supply", "Where the power goes: to the grid, or to the site or a neighbour", ("grid", "own_use"), "grid"),
    Option(
        "leakage",
        "What applies, or [] for neither: fuel hauled from beyond 200 km to a biomass or waste plant of over 15 MW, "
        "and biogas brought from outside the boundary",
        ("transport", "biogas"),
        many=True,
    ),
    FLARE_OPTION,
)
