"""Cogeneration: heat and power from one new system, in place of a boiler and the grid."""

from methodologies.core import Methodology, Model, Option, Settings, defaults, equation
from methodologies.energy.common import energy_model
from methodologies.energy.fuel_balance import burns_fuel_for
from methodologies.subjects.fuel.emissions import EF_CO2, carbon_dioxide
from methodologies.subjects.meters.electricity import HG, grid_displaced

p = defaults(__file__)


def model(settings: Settings) -> Model:
    fuel = settings["baseline_fuel"]
    BE_HG = equation(
        "BE_HG",
        "tCO2e",
        "Fuel that a boiler would have burnt",
        carbon_dioxide(HG / p.Eff_BL, fuel),
        warning="" if fuel == "natural_gas" else "assumed-BE_HG",
    )
    outputs = ("heat_generated", "electricity_generated")
    return energy_model(BE_HG + grid_displaced(settings), *outputs, checks=burns_fuel_for(*outputs))


METHODOLOGY = Methodology.declared(
    __file__,
    model,
    Option("baseline_fuel", "The boiler's fuel, as TGO sets it", tuple(EF_CO2.entries), required=True),
)
