"""Thermal efficiency: the same heat from less of the same fuel."""

import pandas as pd

from methodologies.blocks.fuel import project_fuel
from methodologies.blocks.specific_use import SpecificUse
from methodologies.core import Check, Methodology, Model, Outcome, Settings, defaults, equation, if_any, total
from methodologies.energy.common import energy_model

p = defaults(__file__)


def same_fuel(use: SpecificUse) -> Check:
    before = use.fuel_energy()
    now = equation(
        "intensity_PJ",
        "MJ/MJ",
        "Fossil energy per output",
        if_any(use.output, total(project_fuel.MJ) / use.output),
    )

    def judge(outcome: Outcome) -> None:
        invoices, year = outcome.rows(project_fuel.invoices), outcome.window.start.year
        energy = pd.Series(outcome.value(project_fuel.MJ))
        share = energy.groupby(invoices.base_fuel, observed=True).transform("sum") / energy.sum()
        most = outcome.value(p.other_fuel_max)
        outcome.findings.add(
            "fuel-switched",
            invoices[~invoices.base_fuel.isin(use.fuels(outcome)) & (share.round(9) > most)],
            column="fuel",
            most=most,
            year=year,
        )
        if outcome.value(use.output) > 0 and outcome.value(before) > 0:
            fall = 1 - outcome.value(now / before)
            if round(fall, 9) > outcome.value(p.fuel_fall_max):
                outcome.findings.add("fuel-falls-far", fall=fall, year=year)

    return Check(judge, (before, now, p.other_fuel_max, p.fuel_fall_max))


def model(settings: Settings) -> Model:
    use = SpecificUse(settings, "heat_generated")
    history = use.needs_history(electricity=True)
    return energy_model(use.fuel() + use.electricity(), use.measures, needs_history=history, checks=(same_fuel(use),))


METHODOLOGY = Methodology.declared(__file__, model)
