"""Calculates a project in memory and returns DataFrames. It stores nothing, and does not load Dagster."""

import os
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from methodologies.messages.findings import FINDING_COLUMNS
from tver_pipeline.build.engine import Engine
from tver_pipeline.build.engines import engine_as_it_is
from tver_pipeline.build.locks import Locked, locked_for
from tver_pipeline.build.portfolio import calculated
from tver_pipeline.build.stored_results import result_of
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.figures import FIGURES, TONNES
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.warehouse.periods import StoredPeriod
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.folders import Workspace, is_safe_id
from tver_pipeline.workspace.periods import Selection

_LEDGER = ["issuable", "adjustment", "owed", "locked"]
_TERMS = ["period", "year", "symbol", "value", "unit", "meaning", "component"]


@dataclass(frozen=True)
class Results:
    """All figures are tCO2e."""

    periods: pd.DataFrame
    """A row for each period: its dates, the eight figures, `issuable`, `adjustment`, `owed` and `locked`."""
    vintages: pd.DataFrame
    """A row for each period and year, with the eight figures."""
    terms: pd.DataFrame
    """A row for each period, year and named term that has one value for the vintage."""
    warnings: pd.DataFrame
    """A row for each place of each warning."""
    tables: dict[str, pd.DataFrame]
    """The validated input tables, with `source_file`, `source_sheet` and `source_row`."""
    components: pd.DataFrame = field(default_factory=pd.DataFrame)
    """A row for each period, year and component, with the figures that add up."""


def calculate_project(folder: str | os.PathLike[str], periods: Iterable[str] | str = ()) -> Results:
    """Calculate the project whose folder holds project.yaml: its ended periods, or those named.

    In a workspace with a warehouse, a locked period is given as it was locked.
    Raises DataError, with every fault found, if the settings, the files or any of those periods have one.
    """
    path = Path(folder).resolve()
    selection = Selection((periods,) if isinstance(periods, str) else tuple(periods))
    warehouse = Warehouse(Workspace(path.parents[1])) if path.parent.name == "projects" else None
    is_built = warehouse and is_safe_id(path.name) and warehouse.project(path.name).is_dir()
    engine = (
        engine_as_it_is(warehouse, path.name) if warehouse and is_built else Engine(path.name, ProjectFiles.of(path))
    )
    found = calculated(engine, selection, locked_for(warehouse, engine) if warehouse else Locked())
    selection.require_named(found.period_ids)
    found.findings.raise_errors()
    results: dict[str, PeriodResult] = {}
    for entry in found.results:
        period = entry["period"]
        if warehouse and entry["locked"]:
            results[period] = result_of(StoredPeriod(warehouse, path.name, period).require())
        else:
            results[period] = engine.result(engine.project.period(period))
    own = [(entry["period"], each) for entry in found.results for each in results[entry["period"]].components]
    terms = [
        (period, vintage.year, symbol, float(vintage.evaluation.value(term)), term.unit, term.meaning, each.id)
        for period, each in own
        for vintage in each.vintages
        for symbol, term in each.equations.items()
        if term.sheet is None
    ]
    components = [
        (path.name, period, year, each.id, each.about["methodology"], *figures.values())
        for period, each in own
        for year, figures in each.tonnes.items()
    ]
    vintages = [entry | vintage for entry in found.results for vintage in entry["vintages"]]
    named = not engine.project.file.methodology
    return Results(
        periods=pd.DataFrame(found.results, columns=["project", "period", "start", "end", *FIGURES, *_LEDGER]),
        vintages=pd.DataFrame(vintages, columns=["project", "period", "year", *FIGURES]),
        terms=pd.DataFrame(terms, columns=_TERMS)[_TERMS if named else _TERMS[:-1]],
        warnings=pd.DataFrame([row for each in found.findings for row in each.as_rows()], columns=FINDING_COLUMNS),
        tables=_tables(engine),
        components=pd.DataFrame(components, columns=["project", "period", "year", "component", "methodology", *TONNES]),
    )


def _tables(engine: Engine) -> dict[str, pd.DataFrame]:
    parts = defaultdict(list)
    for each in (each for each in engine.begun if not each.general_findings.errors):
        for name, rows in each.whole_tables().items():
            parts[name].append(rows.assign(component=each.id) if each.id else rows.copy())
    return {name: pd.concat(own, ignore_index=True) if own[1:] else own[0] for name, own in sorted(parts.items())}
