"""Recovering CO2 that would have been vented. T-VER-METH-OTH-01."""

from methodologies.blocks.electricity import ELEC
from methodologies.blocks.fuel import FUEL
from methodologies.blocks.meters import metered, output_in_period
from methodologies.core import Methodology, Model, Settings, defaults
from methodologies.tables.meters import meter_logs, meters
from methodologies.tables.sources import ENERGY_USE

p = defaults(__file__)


def model(settings: Settings) -> Model:
    return Model(
        baseline_emissions=metered("co2_recovered", earns=True) * (p.fossil_share + p.EF_production),
        project_emissions=FUEL + ELEC,
        requires=(meters, meter_logs),
        accounts_for=ENERGY_USE,
        rules=(output_in_period("co2_recovered"),),
    )


METHODOLOGY = Methodology.declared(__file__, model)
