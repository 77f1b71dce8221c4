"""A calculated period, with all that is needed to explain it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core import Equation, Window
from methodologies.core.trace import Trace
from methodologies.core.tree import Tree
from methodologies.messages.findings import Finding, Findings
from tver_pipeline.calculate.prepare import PreparedVintage, cited_rows
from tver_pipeline.calculate.summary import ComponentTotals, summary_of
from tver_pipeline.figures import TONNES, Summary
from tver_pipeline.workspace.component import Component
from tver_pipeline.workspace.periods import Period
from tver_pipeline.workspace.project import Project


@dataclass(eq=False)
class ComponentResult:
    """`about` describes its methodology and settings, as plain data."""

    id: str
    about: Mapping[str, Any]
    tree: Tree
    vintages: list[PreparedVintage]
    tables: Mapping[str, pd.DataFrame]

    @property
    def window(self) -> Window:
        """Its own days of the period."""
        return Window(self.vintages[0].window.start, self.vintages[-1].window.end)

    @property
    def equations(self) -> dict[str, Equation]:
        """One of several has no credits of its own: they are rounded once, from the sum."""
        return {symbol: term for symbol, term in self.tree.equations.items() if symbol != "credits" or not self.id}

    @cached_property
    def tonnes(self) -> dict[int, dict[str, float]]:
        """Its figures, by year."""
        return {
            vintage.year: {name: float(vintage.evaluation.value(self.tree.figures[name])) + 0.0 for name in TONNES}
            for vintage in self.vintages
        }

    @property
    def net(self) -> float:
        return sum(figures["net"] for figures in self.tonnes.values())

    @property
    def buffer_share(self) -> float | None:
        return buffer_share_of(self.about["buffer"], self.vintages)

    @property
    def corrections(self) -> list[dict[str, Any]]:
        """Each with its effect on this period. An earlier release stored none."""
        return self.about.get("corrections", [])

    def cited(self, table: str) -> np.ndarray:
        """A mask of the table's rows that it rests on. A correction whose effect is unknown is among them."""
        size = len(self.tables[table])
        if table != "corrections":
            return cited_rows(self.vintages, table, size)
        bearing = [each["position"] for each in self.corrections if each["bears"] or each["net"] is None]
        return np.isin(np.arange(size), bearing)

    def rows_behind(self, trace: Trace) -> dict[str, Any]:
        """For each input table that the trace reached, a mask of its rows."""
        sheets = trace.evaluation.sheets
        cited = {citation.table for name in trace.rows for citation in sheets[name].citations}
        masks = trace.inputs({table: len(self.tables[table]) for table in cited})
        return {table: mask for table, mask in masks.items() if mask.any()}


@dataclass
class PeriodResult:
    """`about` describes the project, as plain data. `components` are those that have begun."""

    project: str
    period: Period
    about: Mapping[str, Any]
    components: list[ComponentResult]
    warnings: Findings
    notes: list[Finding]  # how the files were read

    @property
    def sole(self) -> ComponentResult | None:
        """The component of a project with `methodology`."""
        return next((each for each in self.components if not each.id), None)

    @property
    def corrections(self) -> list[dict[str, Any]]:
        return [correction for each in self.components for correction in each.corrections]

    @property
    def confirmed(self) -> list[tuple[str, str]]:
        """Each rule that project.yaml confirms, with its reason."""
        return list({pair: None for each in self.components for pair in each.about.get("confirmed", {}).items()})

    def summary(self) -> Summary:
        totals = [ComponentTotals(c.id, c.about["methodology"], c.tonnes, c.buffer_share) for c in self.components]
        return summary_of(self.project, self.period, totals, len(self.warnings))


def buffer_share_of(parameter: str | None, vintages: list[PreparedVintage]) -> float | None:
    """Return the highest share that is stated for any vintage."""
    shares = [vintage.parameters[parameter].value for vintage in vintages] if parameter else []
    return max((share for share in shares if share is not None), default=None)


def describe(project: Project) -> dict[str, Any]:
    crediting = [str(project.crediting.start), str(project.crediting.end)]
    return {"name": project.name, "gwp": project.file.gwp, "crediting_period": crediting}


def describe_component(component: Component) -> dict[str, Any]:
    methodology, settings, baseline = component.methodology, component.settings, component.baseline
    return {
        "methodology": methodology.name,
        **{key: getattr(methodology, key) for key in ("title", "thai", "version", "term_years", "conditions_missing")},
        "codes": list(methodology.codes),
        "standing": methodology.standing.value,
        "conditions": [dict(vars(condition)) for condition in methodology.conditions],
        "decisions": list(methodology.decisions),
        "options": {name: list(c) if isinstance(c, tuple) else c for name, c in settings.options.items()},
        "absent": sorted(settings.absent),
        "start": component.start and str(component.start),
        "baseline_period": baseline and [str(baseline.start), str(baseline.end)],
        "buffer": None if component.model.buffer is None else component.model.buffer.name,
    }
