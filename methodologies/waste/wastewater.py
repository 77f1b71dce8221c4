"""Wastewater: capturing the methane of anaerobic treatment. T-VER-METH-WM-01."""

from methodologies import sources
from methodologies.checks.balance import balance
from methodologies.core import Check, Methodology, Model, Option, Outcome, Settings, Vintage, defaults, equation
from methodologies.subjects.biogas.burning import FLARE_OPTION, flare_emissions, flare_is_described
from methodologies.subjects.common.gases import GWP_CH4
from methodologies.subjects.meters.quantity import metered, metering, output_in_period
from methodologies.subjects.meters.tables import meter_logs, meters
from methodologies.subjects.wastewater.cod import COD, COD_MEAN, MCF_BL, MCF_PJ, UF_BL, UF_PJ

p = defaults(__file__)


def model(settings: Settings) -> Model:
    def methane_is_placed(vintage: Vintage) -> None:
        if not (vintage.records[meters].measures == "methane_flared").any() and not settings["methane_used_for"]:
            vintage.findings.add("methane-unplaced")

    def methane_is_destroyed(outcome: Outcome) -> None:
        if outcome.value(load) > 0 and not outcome.value(flared) > 0 and not settings["methane_used_for"]:
            flares = outcome.rows(metering("methane_flared", False, False).meter)
            outcome.findings.add("no-methane-destroyed", flares, column="meter_id", year=outcome.window.start.year)

    load, flared = COD(settings["cod_mean"], earns=True), metered("methane_flared", earns=False)
    return Model(
        baseline_emissions=load * MCF_BL * UF_BL,
        project_emissions=equation("PE_leak", "tCO2e", "Methane not captured", load * MCF_PJ * (1 - p.CFE) * UF_PJ)
        + flare_emissions("PE_flare", settings),
        requires=(meters, meter_logs),
        accounts_for=(sources.methane_flared,),
        vintage_checks=(output_in_period("wastewater"), flare_is_described(settings), methane_is_placed),
        result_checks=(
            Check(methane_is_destroyed, ()),
            balance(flared * GWP_CH4, load, "methane-beyond-source/wastewater"),
        ),
    )


METHODOLOGY = Methodology.declared(
    __file__,
    model,
    FLARE_OPTION,
    COD_MEAN,
    Option("methane_used_for", "Where methane that is not flared goes", ("electricity", "heat", "sale")),
)
