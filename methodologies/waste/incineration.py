"""Incineration of municipal waste. T-VER-METH-WM-02."""

from methodologies import sources
from methodologies.core import Methodology, Model, Settings, Standing, defaults, equation, total
from methodologies.subjects.common.gases import CO2_PER_C
from methodologies.subjects.landfill.baseline import LANDFILL_OPTION, W_j, fractions
from methodologies.subjects.wastewater.cod import COD_MEAN, anaerobic_treatment
from methodologies.waste.common import diverted_waste

p = defaults(__file__)

dm, FCC, FFC = (p[name][fractions.waste_type] for name in ("dm", "FCC", "FFC"))
PE_burn = equation(
    "PE_burn", "tCO2e", "Fossil carbon in the waste burnt", p.EFF * CO2_PER_C * total(W_j * dm * FCC * FFC)
)


def model(settings: Settings) -> Model:
    process = PE_burn + anaerobic_treatment(settings["cod_mean"])
    return diverted_waste(settings, process, sources.wastewater, sources.fuel_invoices, baseline=Standing.PUBLISHED)


METHODOLOGY = Methodology.declared(__file__, model, LANDFILL_OPTION, COD_MEAN)
