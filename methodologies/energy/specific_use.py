"""A baseline of fuel and electricity for each unit of output: stated, or from the baseline period's records."""

from dataclasses import dataclass

from methodologies.core import (
    Check,
    Equation,
    Expr,
    Outcome,
    Settings,
    defaults,
    equation,
    if_any,
    sum_of,
    total,
)
from methodologies.messages.language import any_of, phrase
from methodologies.subjects.fuel.emissions import FUEL_BL, NCV, baseline_fuel, blend_share, carbon_dioxide
from methodologies.subjects.fuel.tables import BLENDS
from methodologies.subjects.meters.electricity import EF_elec
from methodologies.subjects.meters.quantity import QUANTITIES, metered, metering

p = defaults(__file__)
SFC_BL = p["SFC_BL"]


@dataclass
class SpecificUse:
    settings: Settings
    measures: str  # the output

    def __post_init__(self) -> None:
        self.output = metered(self.measures, earns=True)
        self.output_BL = metered(self.measures, earns=True, history=True)
        self.unit = QUANTITIES[self.measures].unit
        self.stated = [fuel for fuel, SFC in SFC_BL.entries.items() if self.settings.states(SFC)]
        self.history_checks = (Check(self._output_was_metered, (self.output_BL,)),)

    def needs_history(self, *, electricity: bool) -> str:
        wanted = [] if self.stated else ["SFC_BL.<fuel>"]
        if electricity and self._SEC_from_history:
            wanted.append("SEC_BL")
        return phrase("`parameters` does not state {names}", names=any_of(wanted)) if wanted else ""

    def fuel(self) -> Equation:
        if self.stated:
            rate = sum_of(carbon_dioxide(self._stated_MJ(fuel), BLENDS.get(fuel, fuel)) for fuel in self.stated)
            checks: tuple[Check, ...] = ()
        else:
            rate = FUEL_BL / self.output_BL
            checks = (*self.history_checks, Check(_fuel_was_bought, (FUEL_BL,)), Check(self._covers_its_fuel, ()))
        EF_BL = equation("EF_BL", f"tCO2e/{self.unit}", "The baseline's fuel CO2 per output", rate, checks=checks)
        return equation("BE_fuel", "tCO2e", "Fuel that the baseline would have burnt", self.output * EF_BL)

    def electricity(self) -> Equation:
        SEC_BL: Expr = p.SEC_BL
        if not self.settings.states(p.SEC_BL):
            used = metered("electricity_consumed", earns=False, history=True)
            SEC_BL = equation(
                "SEC_BL",
                f"kWh/{self.unit}",
                "The baseline's electricity per output",
                used / self.output_BL if self._SEC_from_history else 0,
                checks=self.history_checks if self._SEC_from_history else (),
            )
        emitted = if_any(SEC_BL, self.output * SEC_BL * 1e-3 * EF_elec)
        return equation("BE_elec", "tCO2e", "Electricity that the baseline would have used", emitted)

    def fuel_energy(self) -> Equation:
        energy = sum_of(map(self._stated_MJ, self.stated)) if self.stated else total(baseline_fuel.MJ) / self.output_BL
        return equation("intensity_BL", f"MJ/{self.unit}", "The baseline's fossil energy per output", energy)

    def fuels(self, outcome: Outcome) -> set[str]:
        """The base fuels that the baseline burns."""
        if self.stated:
            return {BLENDS.get(fuel, fuel) for fuel in self.stated if outcome.value(SFC_BL[fuel]) > 0}
        invoices = outcome.rows(baseline_fuel.invoices)
        return set(invoices.base_fuel[invoices.quantity > 0])

    @property
    def _SEC_from_history(self) -> bool:
        return not self.settings.states(p.SEC_BL) and "electricity_consumed" not in self.settings.absent

    @staticmethod
    def _stated_MJ(fuel: str) -> Expr:
        return SFC_BL[fuel] * NCV[BLENDS[fuel]] * blend_share[fuel] if fuel in BLENDS else SFC_BL[fuel] * NCV[fuel]

    def _output_was_metered(self, outcome: Outcome) -> None:
        if not outcome.value(self.output_BL) > 0:
            outcome.findings.add("history-without-output", measures=self.measures)

    def _covers_its_fuel(self, outcome: Outcome) -> None:
        """A gap is filled, but time before a meter's `active_from` is none."""
        metered, invoices = metering(self.measures, True, True), outcome.rows(baseline_fuel.invoices)
        listed, readings = outcome.rows(metered.meter), outcome.rows(metered.reading)
        days = invoices.date.to_numpy()[:, None]
        active = ~(days < listed.active_from.to_numpy()) & ~(days > listed.active_to.to_numpy())
        read = invoices.date.between(readings.start.min(), readings.end.max(), "left")
        unmetered = invoices[~active.any(axis=1) & ~read & (invoices.quantity > 0) & (len(readings) > 0)]
        outcome.findings.add("baseline-days-differ", unmetered, column="date", meters=", ".join(listed.meter_id))


def _fuel_was_bought(outcome: Outcome) -> None:
    if outcome.rows(baseline_fuel.invoices).empty:
        outcome.findings.add("history-without-fuel")
