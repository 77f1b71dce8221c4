"""Compost from organic waste. T-VER-METH-WM-03."""

from methodologies.core import Methodology, Model, Settings, Standing, defaults, equation
from methodologies.sources import ENERGY_USE
from methodologies.subjects.common.gases import GWP_CH4, GWP_N2O
from methodologies.subjects.landfill.baseline import LANDFILL_OPTION, W
from methodologies.subjects.meters.electricity import ELEC
from methodologies.waste.common import diverted_waste

p = defaults(__file__)

PE_compost = equation("PE_compost", "tCO2e", "Gases from the heaps", W * (p.EF_CH4 * GWP_CH4 + p.EF_N2O * GWP_N2O))


def model(settings: Settings) -> Model:
    return diverted_waste(settings, ELEC + PE_compost, *ENERGY_USE, baseline=Standing.RECONSTRUCTED)


METHODOLOGY = Methodology.declared(__file__, model, LANDFILL_OPTION)
