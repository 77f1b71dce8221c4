"""For a plant that burns fuel to make its output: the two must fit each other, month by month and in energy."""

import numpy as np
import pandas as pd

from methodologies.checks.balance import balance
from methodologies.checks.completeness import MONTH, skipped_months
from methodologies.core import Check, Expr, Outcome, Window, defaults, equation, if_any, sum_of, total
from methodologies.core.window import ONE_MONTH, ONE_SECOND
from methodologies.energy.specific_use import SpecificUse
from methodologies.messages.rules import threshold
from methodologies.subjects.fuel.emissions import Fuel, baseline_fuel, project_fuel, with_credit_notes_placed
from methodologies.subjects.fuel.tables import BLENDS
from methodologies.subjects.meters.quantity import QUANTITIES, metering

p = defaults(__file__)
MJ_IN = {"kWh": 3.6, "MJ": 1}


def burns_fuel_for(*outputs: str, use: SpecificUse | None = None) -> tuple[Check, ...]:
    """`use` is its baseline of fuel for each unit of output, where it has one."""
    made, burnt = _energy(outputs, history=False), total(project_fuel.MJ)

    def fuel_was_bought(outcome: Outcome) -> None:
        if outcome.value(made) > 0 and not outcome.value(burnt) > 0:
            outcome.findings.add("output-without-fuel", window=outcome.window)

    checks = [Check(fuel_was_bought, (made, burnt)), *_fit(project_fuel, outputs, history=False)]
    if use:
        checks.append(_fuel_per_output_holds(use))
    if use and not use.stated:
        checks += _fit(baseline_fuel, outputs, history=True)
    return tuple(checks)


def _energy(outputs: tuple[str, ...], *, history: bool) -> Expr:
    return sum_of(metering(each, True, history).total * MJ_IN[QUANTITIES[each].unit] for each in outputs)


def _fit(fuel: Fuel, outputs: tuple[str, ...], *, history: bool) -> list[Check]:
    made, burnt = _energy(outputs, history=history), total(fuel.MJ)

    def invoices_cover_output(outcome: Outcome) -> None:
        window = outcome.baseline if history and outcome.baseline else outcome.window
        invoices, every = outcome.rows(fuel.invoices), outcome.records.derived(with_credit_notes_placed)
        energy = pd.Series(outcome.value(fuel.MJ)).groupby(invoices.base_fuel, observed=True).sum()
        main = energy.index[energy > threshold("invoices-skip-months", "share") * energy.sum()]
        dates = every.date[(every.kept.round(9) > 0) & every.fuel.astype("str").replace(BLENDS).isin(main)].to_numpy()
        running = np.unique(np.concatenate([_months_with_output(outcome, each, history, window) for each in outputs]))
        if len(main) and len(months := skipped_months(dates, running)):
            outcome.findings.add("invoices-skip-months", months=", ".join(map(str, months)))

    checks = [Check(invoices_cover_output, ())]
    if history:  # fuel that is missing there only lowers the credits
        return [*checks, balance(burnt, made, "fuel-beyond-output")]
    return [*checks, balance(if_any(burnt, made), burnt, "output-beyond-fuel", "output-near-fuel")]


def _months_with_output(outcome: Outcome, measures: str, history: bool, window: Window) -> np.ndarray:
    """Those that lie wholly in the window."""
    metered = metering(measures, True, history)
    rows = outcome.rows(metered.reading)[outcome.value(metered.amount) > 0]
    months = np.arange((window.opens - ONE_SECOND).astype(MONTH) + ONE_MONTH, window.closes.astype(MONTH))
    opens, closes = months.astype("datetime64[s]"), (months + ONE_MONTH).astype("datetime64[s]")
    begun, ended = (
        np.sort(rows.start.to_numpy()).searchsorted(closes),
        np.sort(rows.end.to_numpy()).searchsorted(opens, "right"),
    )
    return months[begun > ended]


def _fuel_per_output_holds(use: SpecificUse) -> Check:
    before = use.fuel_energy()
    now = equation(
        "intensity_PJ", before.unit, "Fossil energy per output", if_any(use.output, total(project_fuel.MJ) / use.output)
    )

    def judge(outcome: Outcome) -> None:
        if outcome.value(now) > 0 and outcome.value(before) > 0:
            fall = 1 - outcome.value(now / before)
            if round(fall, 9) > outcome.value(p.fuel_fall_max):
                outcome.findings.add("fuel-falls-far", fall=fall, year=outcome.window.start.year)

    return Check(judge, (before, now, p.fuel_fall_max))
