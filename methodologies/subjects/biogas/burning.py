"""Methane that is flared, or burnt for power or heat."""

from collections.abc import Callable

from methodologies.core import (
    Equation,
    Expr,
    Option,
    Parameter,
    Settings,
    Vintage,
    defaults,
    equation,
    if_any,
)
from methodologies.subjects.common.gases import D_CH4_0C, GWP_CH4
from methodologies.subjects.meters.electricity import EG, HG
from methodologies.subjects.meters.quantity import metered
from methodologies.subjects.meters.tables import meters

p = defaults(__file__)
FLARE_OPTION = Option("flare", "The kind of flare; required with a flare meter", tuple(p["FE"].entries))


def _methane_burnt(symbol: str, meaning: str, MJ: Expr, efficiency: Parameter) -> Equation:
    return equation(symbol, "t", meaning, if_any(MJ, MJ * D_CH4_0C / (p.NCV_CH4 * efficiency)))


CH4_EG = _methane_burnt("CH4_EG", "Methane burnt for electricity", EG * 3.6, p.EFF_EG)
CH4_HG = _methane_burnt("CH4_HG", "Methane burnt for heat", HG, p.EFF_HG)


def flare_efficiency(settings: Settings) -> Parameter:
    return p["FE"].chosen(settings["flare"]) if settings["flare"] else p.FE_unchosen


def flare_emissions(symbol: str, settings: Settings) -> Equation:
    flared = metered("methane_flared", earns=False)
    unburnt = if_any(flared, flared * (1 - flare_efficiency(settings)) * GWP_CH4)
    return equation(symbol, "tCO2e", "Methane that the flare lets through", unburnt)


def flare_is_described(settings: Settings) -> Callable[[Vintage], None]:
    def rule(vintage: Vintage) -> None:
        listed = vintage.records[meters]
        if not settings["flare"] and not settings.states(p.FE_unchosen):
            vintage.findings.add("flare-unknown", listed[listed.measures == "methane_flared"], column="meter_id")

    return rule
