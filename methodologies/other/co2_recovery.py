"""Recovering CO2 that would have been vented. T-VER-METH-OTH-01."""

from methodologies.core import Methodology, Model, Settings, defaults
from methodologies.sources import ENERGY_USE
from methodologies.subjects.fuel.emissions import FUEL
from methodologies.subjects.meters.electricity import ELEC
from methodologies.subjects.meters.quantity import metered, output_in_period
from methodologies.subjects.meters.tables import meter_logs, meters

p = defaults(__file__)


def model(settings: Settings) -> Model:
    return Model(
        baseline_emissions=metered("co2_recovered", earns=True) * (p.fossil_share + p.EF_production),
        project_emissions=FUEL + ELEC,
        requires=(meters, meter_logs),
        accounts_for=ENERGY_USE,
        vintage_checks=(output_in_period("co2_recovered"),),
    )


METHODOLOGY = Methodology.declared(__file__, model)
