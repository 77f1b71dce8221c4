"""Thermal efficiency: the same heat from less of the same fuel."""

import pandas as pd

from methodologies.core import Check, Methodology, Model, Outcome, Settings, defaults
from methodologies.energy.common import energy_model
from methodologies.energy.fuel_balance import burns_fuel_for
from methodologies.energy.specific_use import SpecificUse
from methodologies.subjects.fuel.emissions import project_fuel

p = defaults(__file__)


def same_fuel(use: SpecificUse) -> Check:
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

    return Check(judge, (p.other_fuel_max,))


def model(settings: Settings) -> Model:
    use = SpecificUse(settings, "heat_generated")
    history = use.needs_history(electricity=True)
    checks = (same_fuel(use), *burns_fuel_for(use.measures, use=use))
    return energy_model(use.fuel() + use.electricity(), use.measures, needs_history=history, checks=checks)


METHODOLOGY = Methodology.declared(__file__, model)
