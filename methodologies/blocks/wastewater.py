"""COD: the methane that the organic load removed from wastewater can make."""

from functools import cache

from methodologies.blocks.gases import GWP_CH4
from methodologies.blocks.meters import metered
from methodologies.core import (
    Equation,
    Outcome,
    Rows,
    Vintage,
    check,
    defaults,
    equation,
    if_any,
    mean,
    sheet,
)
from methodologies.tables.waste import lab_samples

p = defaults(__file__)
MCF_BL, MCF_PJ, UF_BL, UF_PJ = p.MCF_BL, p.MCF_PJ, p.UF_BL, p.UF_PJ


@sheet("lab", "Laboratory samples of the vintage", reads=(lab_samples,), labels=("date",))
def lab(vintage: Vintage) -> Rows:
    return Rows.of(lab_samples, vintage.dated(lab_samples))


removed = equation("COD_removed", "mg/L", "COD removed", mean(lab.cod_in_mg_l) - mean(lab.cod_out_mg_l))


@cache
def COD(*, earns: bool) -> Equation:
    flow = metered("wastewater", earns=earns)

    @check(flow, removed)
    def flow_is_sampled(outcome: Outcome) -> None:
        if outcome.value(flow) and outcome.rows(lab).empty:
            outcome.findings.add("flow-unsampled", window=outcome.window)
        elif outcome.value(flow) and outcome.value(removed) < 0:
            outcome.findings.add("cod-negative", window=outcome.window)

    potential = if_any(flow, flow * removed * p.B0 * GWP_CH4 * 1e-6)
    return equation("COD", "tCO2e", "Methane potential of the COD removed", potential, checks=(flow_is_sampled,))


@cache
def anaerobic_treatment() -> Equation:
    """For a waste plant that treats its own wastewater, whose flow therefore costs."""
    load = COD(earns=False)
    return equation("PE_ww", "tCO2e", "Methane from the plant's wastewater", if_any(load, load * MCF_PJ * UF_PJ))
