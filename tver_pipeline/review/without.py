"""What a period's figures owe to something in its records, found by preparing and calculating again without it."""

from methodologies.core import Records
from methodologies.core.what_if import figures_if
from tver_pipeline.calculate.prepare import Figures, PreparedPeriod, are_finite, prepare_period
from tver_pipeline.workspace.component import Component


def change_in_figures(component: Component, actual: PreparedPeriod, without: Records | None) -> Figures | None:
    """Return the actual figures less those of the other records, or None if the other records give no figures."""
    if without is None:
        return None
    other = prepare_period(component, without, actual.period)
    if other.findings.unconfirmable_errors:
        return None
    figures, change = component.model.figures, {}
    for vintage, other_vintage in zip(actual.vintages, other.vintages, strict=True):
        values = figures_if(figures, vintage.evaluation, sheets=other_vintage.sheets)
        change[vintage.year] = {name: float(vintage.evaluation.value(figures[name])) - values[name] for name in values}
    return change if are_finite(change) else None


def total_net(figures: Figures) -> float:
    return sum(of_year["net"] for of_year in figures.values())
