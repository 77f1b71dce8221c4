"""Small anaerobic digesters of organic waste. T-VER-METH-WM-06."""

from methodologies.core import Methodology, Model, Settings, Standing, defaults, equation
from methodologies.sources import ENERGY_USE
from methodologies.subjects.common.gases import GWP_CH4
from methodologies.subjects.landfill.baseline import LANDFILL_OPTION, W
from methodologies.subjects.meters.electricity import ELEC
from methodologies.waste.common import diverted_waste

PE_leak = equation("PE_leak", "tCO2e", "Methane that leaks from the digester", W * defaults(__file__).EF_CH4 * GWP_CH4)


def model(settings: Settings) -> Model:
    return diverted_waste(settings, ELEC + PE_leak, *ENERGY_USE, baseline=Standing.RECONSTRUCTED)


METHODOLOGY = Methodology.declared(__file__, model, LANDFILL_OPTION)
