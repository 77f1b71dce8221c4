"""A calculated period, with all that is needed to explain it."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core.trace import Trace
from methodologies.core.tree import Tree
from methodologies.findings import Finding, Findings
from tver_pipeline.calculate.prepare import PreparedVintage, cited_rows
from tver_pipeline.figures import FIGURES, Summary
from tver_pipeline.workspace.periods import Period
from tver_pipeline.workspace.project import Project


@dataclass
class PeriodResult:
    """`about` describes the project and its methodology, as plain data."""

    project: str
    period: Period
    about: Mapping[str, Any]
    tree: Tree
    vintages: list[PreparedVintage]
    tables: Mapping[str, pd.DataFrame]
    warnings: Findings
    notes: list[Finding]  # how the files were read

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

    def summary(self) -> Summary:
        vintages = [{"year": vintage.year, **self.figures(vintage)} for vintage in self.vintages]
        buffers = [vintage.parameters[self.about["buffer"]].value for vintage in self.vintages if self.about["buffer"]]
        return {
            "project": self.project,
            "period": self.period.id,
            "methodology": self.about["methodology"],
            "start": str(self.period.window.start),
            "end": str(self.period.window.end),
            **{figure: sum(vintage[figure] for vintage in vintages) for figure in FIGURES},
            "buffer_share": max((share for share in buffers if share is not None), default=None),
            "warnings": len(self.warnings),
            "vintages": vintages,
        }

    def figures(self, vintage: PreparedVintage) -> dict[str, Any]:
        values = {name: float(vintage.evaluation.value(term)) + 0.0 for name, term in self.tree.figures.items()}
        return values | {"credits": int(values["credits"])}

    def rows_behind(self, trace: Trace) -> dict[str, Any]:
        """For each input table that the trace reached, a mask of its rows."""
        sheets = trace.evaluation.sheets
        cited = {citation.table for name in trace.rows for citation in sheets[name].citations}
        masks = trace.inputs({table: len(self.tables[table]) for table in cited})
        return {table: mask for table, mask in masks.items() if mask.any()}


def describe(project: Project) -> dict[str, Any]:
    methodology = project.methodology
    return {
        "name": project.name,
        "methodology": methodology.name,
        **{key: getattr(methodology, key) for key in ("title", "thai", "version", "term_years", "conditions_missing")},
        "codes": list(methodology.codes),
        "standing": methodology.standing.value,
        "conditions": [asdict(condition) for condition in methodology.conditions],
        "decisions": list(methodology.decisions),
        "options": {name: list(c) if isinstance(c, tuple) else c for name, c in project.settings.options.items()},
        "absent": sorted(project.settings.absent),
        "gwp": project.file.gwp,
        "crediting_period": [str(project.crediting.start), str(project.crediting.end)],
        "baseline_period": project.baseline and [str(project.baseline.start), str(project.baseline.end)],
        "buffer": None if project.model.buffer is None else project.model.buffer.name,
    }
