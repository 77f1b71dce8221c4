"""Rice: less methane from paddy fields, by water management. T-VER-P-METH-13-08 v01."""

from dataclasses import dataclass
from functools import partial

from methodologies import sources
from methodologies.checks.balance import balance
from methodologies.core import (
    Check,
    Equation,
    Expr,
    Methodology,
    Model,
    Option,
    Settings,
    absolute,
    defaults,
    equation,
    greatest,
    if_any,
    largest,
    stated_or,
    total,
    when,
)
from methodologies.core.units import RAI_PER_HA
from methodologies.land.rice import drainage as rice_water
from methodologies.land.rice import fields as rice_fields
from methodologies.land.rice import measured as rice_chambers
from methodologies.land.rice.fields import BASELINE, PROJECT, Scenario, drainage, fields
from methodologies.subjects.boundaries.polygon_sheet import A_mapped
from methodologies.subjects.chambers.tables import chamber_samples
from methodologies.subjects.common.gases import GWP, GWP_CH4
from methodologies.subjects.common.uncertainty import share_given_up
from methodologies.subjects.fertilizer.emissions import applied
from methodologies.subjects.fires.emissions import BURN
from methodologies.subjects.fuel.emissions import FUEL
from methodologies.subjects.meters.electricity import ELEC
from methodologies.subjects.paddy_fields.tables import field_seasons, model_outputs

p = defaults(__file__)
APPROACHES = ("default", "measured", "model")
PUBLISHED_EF_c = p.EF_c.default or 0  # what measured and modelled methane is judged by, whatever a project states
T_PER_HA = RAI_PER_HA / 1000  # in 1 kg/rai

days = equation("days", "days", "Length of the season", fields.harvest_date - fields.planting_date)


def near_the_default(kg: Expr, rai_days: Expr) -> Check:
    return balance(kg, rai_days * PUBLISHED_EF_c, "methane-far-beyond-default", "methane-beyond-default")


@dataclass
class Soil:
    """What the fields give off in one scenario."""

    scenario: Scenario
    settings: Settings
    baseline: "Soil | None" = None  # whose measured factor a wetter field takes

    def __post_init__(self) -> None:
        self.EF: dict[str, Equation] = {}
        self.suffix = self.scenario.suffix
        self.water = fields.baseline_water if self.scenario is BASELINE else drainage.water_used
        rows = rice_fields.fertilizer[self.scenario]
        self.applied = applied(rows, stated_or(rows.amount_kg, rows.kg_per_rai * fields.area_rai), self.suffix, fields)
        by_approach = {"measured": self.measured, "model": self.modelled}
        CH4, N2O = self.settings["approach"], self.settings["n2o_approach"]
        self.CH4 = self.default_CH4() if CH4 == "default" else by_approach[CH4]("CH4")
        self.N2O = self.applied.N2O(p["EF_direct"][self.water]) if N2O == "default" else by_approach[N2O]("N2O")
        self.others = self.applied.LIME + self.applied.UREA + self.N2O

    def default_CH4(self) -> Equation:
        amended, s = rice_fields.amended[self.scenario], self.suffix
        claimed = None if self.scenario is BASELINE else p["SF_w"][drainage.project_water]
        SF_w = equation(f"SF_w{s}", "", "Scaling for water in the season", p["SF_w"][self.water], without=claimed)
        SF_p = p["SF_p"][fields[f"{self.scenario.name}_preseason"]]
        organic = total(amended.kg_per_rai * T_PER_HA * p["CFOA"][amended.material], fields)
        SF_o = equation(f"SF_o{s}", "", "Scaling for organic amendments", (1 + organic) ** p.SF_o_exponent)
        kg = equation(
            f"CH4_field{s}",
            "kg",
            "Methane from a field",
            p.EF_c * SF_w * SF_p * SF_o * fields.area_rai * days,
        )
        return equation(f"CH4{s}", "tCO2e", "Methane from the fields", total(kg) * 1e-3 * GWP_CH4, section="5.1.1")

    def measured(self, gas: str) -> Equation:
        mean, h = rice_chambers.chambers[self.scenario].factor(gas)
        EF = self.EF[gas] = self.moved(f"EF_{gas}", "kg/rai", mean, h, if_any(h, h / absolute(mean)))
        area, wetter = rice_chambers.area, rice_chambers.area_wetter
        kg = EF * (area - wetter) + if_any(wetter, self.baseline.EF[gas] * wetter) if self.baseline else EF * area
        emitted = total(kg) * 1e-3 * GWP[gas]
        longest = largest(rice_chambers.season_days, rice_chambers.groups)
        checks = (near_the_default(mean, longest),) if gas == "CH4" else ()
        return equation(gas + self.suffix, "tCO2e", f"{gas} from the fields, as measured", emitted, checks=checks)

    def modelled(self, gas: str) -> Equation:
        rows = rice_fields.modelled[self.scenario]
        tonnes, U = rows[f"{gas.lower()}_t"], rows.uncertainty_percent / 100
        emitted = total(self.moved(f"t_{gas}", "t", tonnes, U * tonnes, U)) * GWP[gas]
        checks = [near_the_default(tonnes * 1000, fields.area_rai * days)] if gas == "CH4" else []
        if gas == "CH4" and self.scenario is PROJECT:
            checks.append(balance(fields.area_rai * days * PUBLISHED_EF_c, tonnes * 1000, "methane-below-default"))
        return equation(
            gas + self.suffix, "tCO2e", f"{gas} from the fields, as modelled", emitted, checks=tuple(checks)
        )

    def moved(self, symbol: str, unit: str, value: Expr, h: Expr, uncertainty: Expr) -> Equation:
        """The baseline is lowered, and the project raised, by a share of the half-width h."""
        symbol += self.suffix
        U = equation(f"U_{symbol}", "", "Uncertainty", uncertainty)
        share = share_given_up(U, p["U_limit"], p["U_share"])
        shift = equation(f"shift_{symbol}", unit, "Shift for uncertainty", share * h, section="8", without=0)
        return equation(symbol, unit, "The value used", value - shift if self.scenario is BASELINE else value + shift)


def model(settings: Settings) -> Model:
    baseline = Soil(BASELINE, settings)
    project = Soil(PROJECT, settings, baseline)
    methane = equation(
        "CH4_CF", "tCO2e", "Baseline methane, made conservative", baseline.CH4 * p.CF, without=baseline.CH4
    )
    BE = equation("BE", "tCO2e", "The baseline's fields", methane + baseline.others, section="5.1")
    PE_soil = equation("PE_soil", "tCO2e", "The project's fields", project.CH4 + project.others, section="5.2")
    energy = equation(
        "PE_energy", "tCO2e", "Fuel and electricity", FUEL + if_any(ELEC, ELEC * (1 + p.TDL)), section="5.2.5"
    )
    fires: Expr = BURN
    if settings["omit_minor_sources"] == "true":
        minor = equation("minor", "tCO2e", "The most that a source left out may be", p.minor_share * (BE - PE_soil))
        energy = equation("PE_energy_counted", "tCO2e", "Energy, unless minor", when(energy > minor, energy, 0))
        fires = equation("BURN_counted", "tCO2e", "Burning, unless minor", when(minor < BURN, BURN, 0))
    PE = equation("PE", "tCO2e", "All the project's sources", PE_soil + energy + fires, section="5.2")

    approaches = {"CH4": settings["approach"], "N2O": settings["n2o_approach"]}
    by_default = approaches["CH4"] == "default"
    accounts_for = [
        sources.fertilizer_logs,
        sources.fuel_invoices,
        sources.electricity_consumed,
        sources.burning,
    ]
    rules = [
        rice_fields.seasons_begin_in_crediting,
        rice_fields.titles_have_one_id,
        rice_fields.fertilizer_names_its_field,
        rice_fields.project_fertilizer_is_given,
        rice_fields.every_field_is_fertilized,
    ]
    if by_default:
        accounts_for += [sources.amendments, sources.water_levels]
        rules += [rice_fields.project_amendments_are_given, rice_water.claims_are_shown]
    if by_default and approaches["N2O"] == "default":
        rules.append(rice_fields.manure_has_its_nitrogen)
    for gas in (gas for gas, approach in approaches.items() if approach == "model"):
        rules.append(partial(rice_fields.every_field_is_modelled, column=f"{gas.lower()}_t"))
    tables = {"measured": chamber_samples, "model": model_outputs}
    return Model(
        baseline_emissions=BE,
        project_emissions=PE,
        deduction=equation(
            "UNC",
            "tCO2e",
            "Deduction for default factors",
            p.U_d * greatest(0, BE - PE),
            section="7",
            without=0,
        )
        if by_default
        else 0,
        requires=(field_seasons, *(table for name, table in tables.items() if name in approaches.values())),
        accounts_for=tuple(accounts_for),
        vintage_checks=tuple(rules),
        shows=(A_mapped,),
    )


METHODOLOGY = Methodology.declared(
    __file__,
    model,
    Option(
        "approach",
        "How methane is found: default factors, chambers, or a process model",
        APPROACHES,
        "default",
    ),
    Option("n2o_approach", "How nitrous oxide is found", APPROACHES, "default"),
    Option("omit_minor_sources", "Leave out energy, and burning, where each is minor", ("false", "true"), "false"),
)
