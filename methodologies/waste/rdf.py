"""Refuse-derived fuel from municipal waste. T-VER-METH-WM-04."""

from methodologies.core import Methodology, Model, Settings, Standing
from methodologies.sources import ENERGY_USE, wastewater
from methodologies.subjects.landfill.baseline import LANDFILL_OPTION
from methodologies.subjects.meters.electricity import ELEC
from methodologies.subjects.wastewater.cod import COD_MEAN, anaerobic_treatment
from methodologies.waste.common import diverted_waste


def model(settings: Settings) -> Model:
    process = ELEC + anaerobic_treatment(settings["cod_mean"])
    return diverted_waste(settings, process, *ENERGY_USE, wastewater, baseline=Standing.RECONSTRUCTED)


METHODOLOGY = Methodology.declared(__file__, model, LANDFILL_OPTION, COD_MEAN)
