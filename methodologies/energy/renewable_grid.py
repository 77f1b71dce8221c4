"""Renewable electricity that displaces the grid's. T-VER-S-METH-01-01."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from methodologies import sources
from methodologies.core import (
    Methodology,
    Model,
    Option,
    Settings,
    Standing,
    Vintage,
    Window,
    defaults,
    equation,
)
from methodologies.core.component_year import ComponentYear, Generator, JointCheck
from methodologies.energy.common import energy_model
from methodologies.messages.findings import Finding, cell_text, finding
from methodologies.messages.language import listed
from methodologies.messages.rules import threshold
from methodologies.subjects.biogas.burning import FLARE_OPTION, flare_emissions, flare_is_described
from methodologies.subjects.common.gases import GWP_CH4
from methodologies.subjects.common.years import years
from methodologies.subjects.fuel.emissions import FUEL_SITE, FUEL_TRANSPORT, with_credit_notes_placed
from methodologies.subjects.meters.electricity import ELEC, BE_own_use, grid_displaced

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
        return replace(plant, result_checks=(JointCheck(ask_about_leakage),))
    if "transport" in settings["leakage"]:
        plant = replace(
            plant,
            project_emissions=FUEL_SITE + ELEC,
            leakage=FUEL_TRANSPORT,
            vintage_checks=(*plant.vintage_checks, transport_is_recorded),
        )
    if "biogas" in settings["leakage"]:
        biogas = flare_emissions("LE_flare", settings) + LE_leak
        plant = replace(
            plant,
            leakage=plant.leakage + biogas if "transport" in settings["leakage"] else biogas,
            accounts_for=(*plant.accounts_for, sources.methane_flared),
            vintage_checks=(*plant.vintage_checks, flare_is_described(settings)),
        )
    return plant


def transport_is_recorded(vintage: Vintage) -> None:
    invoices = vintage.records.derived(with_credit_notes_placed)
    if not Window.calendar_year(vintage.year).holds(invoices.date[invoices.purpose == "transport"]).any():
        vintage.findings.add("year-without-rows/transport", year=vintage.year)


def _hauling(component: ComponentYear) -> list[Generator]:
    return [generator for generator in component.generators if generator.technology in ("biomass", "waste")]


def ask_about_leakage(own: ComponentYear, together: Sequence[ComponentYear]) -> Iterator[Finding]:
    """Warn until the project lists its leakage, or says that it has none."""
    plants = [component for component in together if component.sector == "energy"] if _hauling(own) else []
    kW = sum(generator.capacity or 0 for plant in plants for generator in _hauling(plant))
    if kW > threshold("leakage-not-stated/transport", "kW"):
        places = [
            generator.place(listed([f"meter_id {generator.meter_id}, capacity", cell_text(generator.capacity)], " "))
            for generator in _hauling(own)
        ]
        yield finding("leakage-not-stated/transport", *places, MW=kW / 1000)

    burning = [generator for generator in own.generators if generator.technology == "biogas"]
    # A waste component makes its gas inside the boundary.
    if burning and not any(component.sector == "waste" for component in together):
        places = [generator.place(f"meter_id {generator.meter_id}, technology biogas") for generator in burning]
        yield finding("leakage-not-stated/biogas", *places)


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
