"""Landfill gas that is used or flared. T-VER-METH-WM-07."""

from methodologies.blocks.biogas import CH4_EG, CH4_HG, FLARE_OPTION, flare_efficiency, flare_is_described
from methodologies.blocks.electricity import ELEC
from methodologies.blocks.fuel import FUEL_SITE, FUEL_TRANSPORT
from methodologies.blocks.gases import GWP_CH4
from methodologies.blocks.meters import metered, output_in_period
from methodologies.core import Methodology, Model, Settings, defaults, equation, if_any
from methodologies.tables.meters import meter_logs, meters
from methodologies.tables.sources import ENERGY_USE

p = defaults(__file__)


def model(settings: Settings) -> Model:
    flared = metered("methane_flared", earns=True)
    CH4_flare = equation(
        "CH4_flare",
        "t",
        "Methane destroyed in the flare",
        if_any(flared, flared * flare_efficiency(settings)),
    )
    destroyed = (1 - p.OX) * (CH4_EG + CH4_HG + CH4_flare) * GWP_CH4
    return Model(
        baseline_emissions=equation("BE_CH4", "tCO2e", "Methane that would have escaped", destroyed),
        project_emissions=FUEL_SITE + ELEC,
        leakage=FUEL_TRANSPORT,
        requires=(meters, meter_logs),
        accounts_for=ENERGY_USE,
        rules=(
            output_in_period("electricity_generated", "heat_generated", "methane_flared"),
            flare_is_described(settings),
        ),
    )


METHODOLOGY = Methodology.declared(__file__, model, FLARE_OPTION)
