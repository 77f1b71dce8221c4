"""Fertilizer: using less of it on farmland. T-VER-METH-AGR-01."""

from methodologies import sources
from methodologies.core import Methodology, Model, Option, Outcome, Settings, check, defaults
from methodologies.subjects.boundaries.polygon_sheet import A_mapped
from methodologies.subjects.common.years import years, years_BL
from methodologies.subjects.fertilizer.crop_inputs import HISTORY, dated_baseline, dated_project, inputs
from methodologies.subjects.growth.stocks import Stocks, pools_option
from methodologies.subjects.parcels.tables import strata

p = defaults(__file__)


@check(dated_baseline.F_SN, dated_project.F_SN, p.N_fall_min)
def synthetic_nitrogen_falls(outcome: Outcome) -> None:
    before, now = outcome.value(dated_baseline.F_SN / years_BL), outcome.value(dated_project.F_SN / years)
    fall = outcome.value(p.N_fall_min)
    if round(now - before * (1 - fall), 9) > 0:
        outcome.findings.add(
            "nitrogen-does-not-fall", now=now, year=outcome.window.start.year, before=before, fall=fall
        )


def model(settings: Settings) -> Model:
    INPUTS, pools = inputs(settings["land"]), settings["pools"]
    return Model(
        baseline_emissions=INPUTS.baseline,
        project_emissions=INPUTS.project,
        project_removals=Stocks(settings, pools).removals() if pools else 0,
        requires=(strata,) if pools else (),
        accounts_for=(sources.fertilizer_logs, sources.fuel_invoices),
        needs_history=HISTORY,
        result_checks=(synthetic_nitrogen_falls,),
        shows=(A_mapped,),
    )


METHODOLOGY = Methodology.declared(
    __file__,
    model,
    pools_option("soil", default=()),
    Option("land", "Flooded rice land gives off less N2O", ("upland", "paddy"), "upland"),
)
