"""Calculates a project in memory and returns DataFrames. It stores nothing, and does not load Dagster."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from methodologies.findings import FINDING_COLUMNS, DataError, Findings, folded_together
from tver_pipeline.calculate.calculation import Calculation
from tver_pipeline.figures import FIGURES, Summary, with_ledger
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.workspace.periods import Selection


@dataclass(frozen=True)
class Results:
    """All figures are tCO2e."""

    periods: pd.DataFrame
    """A row for each period: its dates, the eight figures, and `issuable`."""
    vintages: pd.DataFrame
    """A row for each period and year, with the eight figures."""
    terms: pd.DataFrame
    """A row for each period, year and named term that has one value for the vintage."""
    warnings: pd.DataFrame
    """A row for each place of each warning."""
    tables: dict[str, pd.DataFrame]
    """The validated input tables, with `source_file`, `source_sheet` and `source_row`."""


def calculate_project(folder: str | os.PathLike[str], periods: Iterable[str] | str = ()) -> Results:
    """Calculate the project whose folder holds project.yaml: its ended periods, or those named.

    Raises DataError, with every fault found, if the settings, the files or any of those periods have one.
    """
    path = Path(folder).resolve()
    calculation = Calculation(path.name, ProjectFiles.of(path))
    selection = Selection((periods,) if isinstance(periods, str) else tuple(periods))
    selection.require_named([period.id for period in calculation.project.periods])
    findings, terms = Findings(calculation.warnings), []
    summaries: dict[str, Summary] = {}
    for period in calculation.project.periods:
        if selection.holds(period) and not selection.leaves_open(period):
            try:
                result = calculation.result(period)
            except DataError as error:
                findings += error.findings
                continue
            summaries[period.id] = result.summary()
            findings += result.warnings
            terms += [
                (period.id, vintage.year, symbol, float(vintage.evaluation.value(term)), term.unit, term.meaning)
                for vintage in result.vintages
                for symbol, term in result.tree.equations.items()
                if term.sheet is None
            ]
    findings = folded_together(findings)
    findings.raise_errors()
    ledger = with_ledger(summaries.get(period.id) for period in calculation.project.periods)
    vintages = [{**entry, **vintage} for entry in ledger for vintage in entry["vintages"]]
    records = calculation.inputs.records()
    return Results(
        periods=pd.DataFrame(ledger, columns=["project", "period", "start", "end", *FIGURES, "issuable"]),
        vintages=pd.DataFrame(vintages, columns=["project", "period", "year", *FIGURES]),
        terms=pd.DataFrame(terms, columns=["period", "year", "symbol", "value", "unit", "meaning"]),
        warnings=pd.DataFrame([row for finding in findings for row in finding.as_rows()], columns=FINDING_COLUMNS),
        tables={name: records.tables[name].copy() for name in sorted(records.provided)},
    )
