"""A build's terms and lineage, as Parquet."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np
import pyarrow as pa

from methodologies.core import Equation
from methodologies.core.trace import Trace
from tver_pipeline.calculate.lineage import RowRuns, row_runs
from tver_pipeline.calculate.prepare import PreparedVintage
from tver_pipeline.calculate.results import ComponentResult, PeriodResult
from tver_pipeline.figures import FIGURES
from tver_pipeline.ingest.rows.columns import joined_columns
from tver_pipeline.warehouse.parquet import arrow_column, repeated_texts, same_text, write_parquet


def store_terms(path: Path, project: str, period: str, terms: Iterable[tuple[str, PreparedVintage, Equation]]) -> None:
    """Write a row for each value of each component's terms. `sheet` is empty for a term with a single value."""
    listed = list(terms)
    values = [np.atleast_1d(vintage.evaluation.value(term)).astype(float, copy=False) for _, vintage, term in listed]
    sizes = list(map(len, values))
    table = {
        "project": same_text(project, sum(sizes)),
        "period": same_text(period, sum(sizes)),
        "year": np.repeat(np.array([vintage.year for _, vintage, _ in listed], np.int32), sizes),
        "symbol": repeated_texts([term.symbol for _, _, term in listed], sizes),
        "sheet": repeated_texts([term.sheet.name if term.sheet else "" for _, _, term in listed], sizes),
        "row": np.concatenate([np.arange(size, dtype=np.int32) for size in [0, *sizes]]),
        "value": arrow_column(np.concatenate([np.empty(0), *values])),
        "component": repeated_texts([component for component, _, _ in listed], sizes),
    }
    write_parquet(path, pa.table(table), sync_now=False)


def store_lineage(path: Path, result: PeriodResult) -> Mapping[tuple[str, int], list[str]]:
    """Write the ranges of input rows behind each figure. Return the parameters used, by component and year."""
    labels: list[tuple[str, int, str, str]] = []  # the component, year, figure and table of each element of `runs`
    runs: list[RowRuns] = []
    used = {}
    for component in result.components:
        for vintage in component.vintages:
            traces = {figure: Trace(vintage.evaluation, [component.tree.figures[figure]]) for figure in FIGURES[:6]}
            used[component.id, vintage.year] = sorted({name for trace in traces.values() for name in trace.parameters})
            for figure, trace in traces.items():
                masks = component.rows_behind(trace) | _corrections_behind(component, vintage.year, figure)
                labels += [(component.id, vintage.year, figure, table) for table in masks]
                runs += [row_runs(component.tables[table], mask) for table, mask in masks.items()]
    write_parquet(path, _lineage_table(result, labels, runs), sync_now=False)
    return used


def _corrections_behind(component: ComponentResult, year: int, figure: str) -> dict[str, np.ndarray]:
    """A figure also depends on each correction that moves it."""
    moving = [correction["position"] for correction in component.corrections if [year, figure] in correction["figures"]]
    return {"corrections": np.isin(np.arange(len(component.tables["corrections"])), moving)} if moving else {}


def _lineage_table(result: PeriodResult, labels: Sequence[tuple[str, int, str, str]], runs: list[RowRuns]) -> pa.Table:
    sizes = [len(own.first_row) for own in runs]
    components, years, figures, tables = zip(*labels, strict=True) if labels else ((), (), (), ())
    ranges = joined_columns([own._asdict() for own in runs or [RowRuns.none()]])
    table = {
        "project": same_text(result.project, sum(sizes)),
        "period": same_text(result.period.id, sum(sizes)),
        "year": np.repeat(np.array(years, np.int32), sizes),
        "figure": repeated_texts(figures, sizes),
        "input_table": repeated_texts(tables, sizes),
        **{name: arrow_column(values) for name, values in ranges.items()},
    }
    return pa.table(table if result.sole else table | {"component": repeated_texts(components, sizes)})
