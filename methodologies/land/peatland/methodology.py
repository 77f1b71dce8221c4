"""Peatland: keeping peat swamp forest from fire, clearing and drainage. T-VER-S-METH-13-07 v02."""

from methodologies import sources
from methodologies.core import (
    Equation,
    Expr,
    Methodology,
    Model,
    Settings,
    Sheet,
    Standing,
    Vintage,
    Window,
    defaults,
    equation,
    floor,
    greatest,
    if_any,
    least,
    rounded,
    stated_or,
    total,
    when,
)
from methodologies.core.units import M2_PER_RAI, RAI_PER_HA
from methodologies.land.peatland.events import BASELINE, FORFEITED, LEAKAGE, PROJECT, Case, drains, land, losses
from methodologies.land.peatland.limits import events_fit_the_land
from methodologies.subjects.boundaries.polygon_sheet import A_mapped
from methodologies.subjects.common.gases import CH4_PER_C, CO2_PER_C, GWP_CH4, GWP_N2O, N2O_PER_N
from methodologies.subjects.displacement.emissions import DISPLACE
from methodologies.subjects.growth.baseline_growth import BASELINE_GROWTH
from methodologies.subjects.growth.forfeited_land import forfeited, stock_or_gain, unsurveyed
from methodologies.subjects.growth.stocks import Stocks, pools_option
from methodologies.subjects.parcels.tables import strata
from methodologies.subjects.parcels.tracts import A, tracts
from methodologies.subjects.peat.tables import peat_events

p = defaults(__file__)
BASELINE_TERM_YEARS = 10

EF_fire = equation(
    "EF_fire",
    "tCO2e/tC",
    "Gases from carbon burnt",
    CO2_PER_C + p.ER_CH4 * CH4_PER_C * GWP_CH4 + p.NC_ratio * p.ER_N2O * N2O_PER_N * GWP_N2O,
)
DOC = equation(
    "DOC",
    "tCO2e/ha/yr",
    "Dissolved carbon from drained peat",
    p.DOC_flux * (1 + p.DOC_rise) * p.DOC_to_CO2 * CO2_PER_C,
)


def area(row: Sheet) -> Expr:
    """A baseline's event lies evenly over its stratum, and counts on the tracts that are in the project."""
    return row.area_rai * A / land.area_rai if "tract" in row.links else row.area_rai


def fire_and_clearing(case: Case) -> Equation:
    row, s = losses(case), case.suffix
    C = equation(
        f"C_biomass{s}",
        "tC",
        "Carbon in the biomass",
        area(row) * stated_or(row.biomass_tc_per_rai, land.biomass_tc_per_rai),
    )
    biomass_fire = equation(f"E_biomass_fire{s}", "tCO2e", "Biomass fire", C * row.fraction_burnt * p.CE * EF_fire)
    depth = stated_or(row.burn_depth_m, 0)
    peat_t = depth * area(row) * M2_PER_RAI * land.bulk_density_g_cm3
    peat_gases = peat_t * (p.EF_peat_CO2 + p.EF_peat_CH4 * GWP_CH4) * 1e-6
    fire = biomass_fire + equation(f"E_peat_fire{s}", "tCO2e", "Peat fire", if_any(depth, peat_gases))
    lost = fire if case.scenario == "baseline" else when(row.event.is_("fire"), fire, C * CO2_PER_C)
    return equation(f"LOSS{s}", "tCO2e", "Fire, clearing and logging", total(lost))


def drainage(case: Case) -> Equation:
    row, s = drains(case), case.suffix
    CH4 = (1 - p.ditch_share) * p["EF_drained_CH4"][row.land_use] + p.ditch_share * p.EF_ditch_CH4
    N2O = p["EF_drained_N2O"][row.land_use] * N2O_PER_N
    per_ha = p["EF_drained_C"][row.land_use] * CO2_PER_C + CH4 * 1e-3 * GWP_CH4 + N2O * 1e-3 * GWP_N2O
    last_day: Expr = row.last_day
    if case.scenario == "baseline":
        per_ha += DOC
        lasts = equation(
            "days_of_peat" + s * case.forfeited,
            "days",
            "Days until the peat is gone",
            floor(rounded(365.25 * (land.peat_depth_m - row.burnt_m) / p.subsidence, 9)),
            standing=Standing.RECONSTRUCTED,
        )
        last_day = least(last_day, row.date + lasts - row.days_before - 1)
    rate = equation(f"EF_drained{s}", "tCO2e/rai/yr", "Emissions of drained peat", per_ha / RAI_PER_HA)
    days = equation(
        f"days_drained{s}", "days", "Days drained in the vintage", greatest(0, last_day - row.first_day + 1)
    )
    return equation(f"DRAINAGE{s}", "tCO2e", "Drainage", total(area(row) * rate * days / row.days_in_year))


def baseline_is_current(vintage: Vintage) -> None:
    if vintage.window.end > Window.years_from(vintage.crediting.start, BASELINE_TERM_YEARS).end:
        vintage.findings.add("baseline-expired", year=vintage.year)


BE, EARNED, PE, LE = (fire_and_clearing(case) + drainage(case) for case in (BASELINE, FORFEITED, PROJECT, LEAKAGE))


def removals(settings: Settings) -> Expr:
    """Where trees are not measured, the stock that land leaves with is its stratum's biomass."""
    pools, biomass = settings["pools"], tracts.biomass_tc_per_rai * CO2_PER_C
    if not pools:
        return 0 - stock_or_gain(biomass, 0)
    stocks = Stocks(settings, pools, roots=False)
    left = stocks.when_leaving()[1]
    return stocks.GROWTH() - stock_or_gain(left if "tree" in pools else left + biomass, stocks.gain_of_leavers())


def leavers_have_biomass(vintage: Vintage) -> None:
    rows = vintage.rows(tracts)
    lacking = rows[unsurveyed(vintage) & rows.biomass_tc_per_rai.isna()]
    vintage.findings.add("stratum-value-missing/leaving", lacking, column="stratum")


def model(settings: Settings) -> Model:
    return Model(
        baseline_emissions=BE - forfeited(EARNED),
        project_emissions=PE,
        project_removals=removals(settings),
        baseline_removals=BASELINE_GROWTH,
        leakage=DISPLACE + LE,
        requires=(strata, peat_events),
        accounts_for=(
            sources.displacement,
            sources.baseline_growth,
            sources.peat_losses,
            sources.peat_leakage,
        ),
        vintage_checks=(
            events_fit_the_land,
            baseline_is_current,
            *[leavers_have_biomass] * ("tree" not in settings["pools"]),
        ),
        shows=(A_mapped,),
    )


METHODOLOGY = Methodology.declared(__file__, model, pools_option("tree", "sapling", default=()))
