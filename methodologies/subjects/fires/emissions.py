"""BURN: methane and nitrous oxide from fires. Every logged fire counts."""

from methodologies.core import (
    Equation,
    ParameterTable,
    Rows,
    Vintage,
    defaults,
    equation,
    sheet,
    stated_or,
    total,
)
from methodologies.subjects.common.gases import GWP_CH4, GWP_N2O
from methodologies.subjects.fires.tables import burning

_defaults = defaults(__file__)


@sheet("fires", "Fires in the vintage", reads=(burning,), labels=("date", "vegetation"))
def fires(vintage: Vintage) -> Rows:
    return Rows.of(burning, vintage.dated(burning))


def _burn(COMF: ParameterTable) -> Equation:
    share = stated_or(fires.combustion_factor, COMF[fires.vegetation])
    burnt = equation("M_burnt", "t", "Dry matter burnt", fires.area_rai * fires.biomass_t_per_rai * share)
    gases = _defaults["EF_CH4"][fires.vegetation] * GWP_CH4 + _defaults["EF_N2O"][fires.vegetation] * GWP_N2O
    return equation("BURN", "tCO2e", "Biomass burning", 1e-3 * total(burnt * gases))


BURN = _burn(_defaults["COMF"])
BURN_IN_CROPS = _burn(_defaults["COMF_in_crops"])
