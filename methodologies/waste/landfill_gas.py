"""Landfill gas that is used or flared. T-VER-METH-WM-07."""

from methodologies.core import Methodology, Model, Settings, defaults, equation, if_any
from methodologies.sources import ENERGY_USE
from methodologies.subjects.biogas.burning import CH4_EG, CH4_HG, FLARE_OPTION, flare_efficiency, flare_is_described
from methodologies.subjects.common.gases import GWP_CH4
from methodologies.subjects.fuel.emissions import FUEL_SITE, FUEL_TRANSPORT
from methodologies.subjects.meters.electricity import ELEC
from methodologies.subjects.meters.quantity import metered, output_in_period
from methodologies.subjects.meters.tables import meter_logs, meters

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
        vintage_checks=(
            output_in_period("electricity_generated", "heat_generated", "methane_flared"),
            flare_is_described(settings),
        ),
    )


METHODOLOGY = Methodology.declared(__file__, model, FLARE_OPTION)
