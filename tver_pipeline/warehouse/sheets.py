"""A build's prepared sheets, terms and lineage, as Parquet."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from methodologies.core import Equation, Rows, Window
from methodologies.core.sheet import Citation
from methodologies.core.trace import Trace
from methodologies.core.tree import Tree
from methodologies.findings import Finding, Findings
from tver_pipeline.calculate.lineage import row_ranges
from tver_pipeline.calculate.prepare import PreparedPeriod, PreparedVintage
from tver_pipeline.calculate.results import ComponentResult, PeriodResult
from tver_pipeline.figures import FIGURES
from tver_pipeline.warehouse.parquet import arrow_column, read_frame, same_text, write_parquet
from tver_pipeline.warehouse.store import read_json, write_json
from tver_pipeline.workspace.component import Value
from tver_pipeline.workspace.periods import Period

LABELS = 4  # of a sheet's row, kept for the catalog
PREPARED = "prepared.json"


def _table(
    project: str, period: str, component: str, year: int, size: int, prefix: str = "", **columns: Any
) -> dict[str, Any]:
    """Columns that say where rows belong. Text stands for the same text in every row."""
    every = {"project": project, "period": period, "year": np.full(size, year, np.int32), **columns}
    every |= {"component": component} if component else {}
    return {prefix + name: same_text(data, size) if isinstance(data, str) else data for name, data in every.items()}


def _label(rows: Rows, column: str) -> Any:
    if not column:
        return pa.nulls(len(rows), pa.dictionary(pa.int32(), pa.string()))
    values = rows.frame[column]
    if not isinstance(values.dtype, pd.CategoricalDtype):
        values = values.astype("category").cat.rename_categories(lambda value: str(value).removesuffix(" 00:00:00"))
    return arrow_column(values)


def _sheet_table(rows: Rows, labels: Sequence[str], where: dict[str, Any]) -> tuple[pa.Table, dict[str, str]]:
    """The sheet with its labels as text under fixed names, and those of them that stand for a column of its own."""
    named = dict(
        zip((f"_stored_label_{place + 1}" for place in range(LABELS)), [*labels, *[""] * LABELS], strict=False)
    )
    moved = {name: c for name, c in named.items() if c and isinstance(rows.frame[c].dtype, pd.CategoricalDtype)}
    own = {name: arrow_column(rows.frame[name]) for name in rows.frame.columns if name not in moved.values()}
    return pa.table(own | where | {name: _label(rows, column) for name, column in named.items()}), moved


def store_prepared(folder: Path, project: str, component: str, tree: Tree, prepared: PreparedPeriod) -> None:
    """A sheet with no rows gets no file: its columns' types are in the index."""
    files, index = {}, []
    cited: list[Citation] = []
    for vintage in prepared.vintages:
        sheets: dict[str, dict[str, Any]] = {}
        for name, rows in vintage.sheets.items():
            types = {column: str(kind) for column, kind in rows.frame.dtypes.items()}
            sheets[name] = {
                "rows": len(rows),
                "types": types,
                "cites": [[c.table, len(c.rows)] for c in rows.citations],
            }
            cited += rows.citations
            if len(rows):
                numbers = np.arange(len(rows), dtype=np.int32)
                where = _table(
                    project, prepared.period.id, component, vintage.year, len(rows), "_stored_", sheet=name, row=numbers
                )
                table, sheets[name]["labels"] = _sheet_table(rows, tree.sheets[name].labels, where)
                files[f"sheets/{vintage.year}-{name}.parquet"] = table
        days = [str(vintage.window.start), str(vintage.window.end)]
        index.append({"days": days, "parameters": vintage.parameters, "sheets": sheets})
    files["citations.parquet"] = pa.table(
        {
            part: pa.chunked_array([getattr(c, part).astype(np.int32) for c in cited], pa.int32())
            for part in ("rows", "first", "last")
        }
    )
    with ThreadPoolExecutor() as writers:
        list(writers.map(lambda name: write_parquet(folder / name, files[name]), files))
    write_json(folder / PREPARED, {"vintages": index, "findings": [f.as_data() for f in prepared.findings]})


def load_prepared(folder: Path, period: Period) -> PreparedPeriod:
    stored, vintages, done = read_json(folder / PREPARED), [], 0
    parts = [
        column.to_numpy().astype(np.int64) for column in pq.ParquetFile(folder / "citations.parquet").read().columns
    ]
    for entry in stored["vintages"]:
        window, sheets = Window(*map(date.fromisoformat, entry["days"])), {}
        for name, sheet in entry["sheets"].items():
            citations = []
            for table, size in sheet["cites"]:
                citations.append(Citation(table, *(part[done : done + size] for part in parts)))
                done += size
            if sheet["rows"]:
                frame = read_frame(folder / f"sheets/{window.start.year}-{name}.parquet", sheet["labels"])
            else:
                frame = pd.DataFrame({column: pd.Series(dtype=kind) for column, kind in sheet["types"].items()})
            sheets[name] = Rows(frame, tuple(citations))
        vintages.append(PreparedVintage(window, sheets, {name: Value(*v) for name, v in entry["parameters"].items()}))
    return PreparedPeriod(period, vintages, Findings(map(Finding.from_data, stored["findings"])))


def store_terms(path: Path, of: tuple[str, str], terms: Iterable[tuple[str, PreparedVintage, Equation]]) -> None:
    """Of a project and period, a row for each value of each component's terms. `sheet` is empty for a single one."""
    listed = list(terms)
    values = [np.atleast_1d(vintage.evaluation.value(term)).astype(float, copy=False) for _, vintage, term in listed]
    sizes = list(map(len, values))

    def each(labels: list[str]) -> pa.Array:
        return arrow_column(pd.Categorical(labels).repeat(sizes))

    table = {
        "project": same_text(of[0], sum(sizes)),
        "period": same_text(of[1], sum(sizes)),
        "year": np.repeat(np.array([vintage.year for _, vintage, _ in listed], np.int32), sizes),
        "symbol": each([term.symbol for _, _, term in listed]),
        "sheet": each([term.sheet.name if term.sheet else "" for _, _, term in listed]),
        "row": pa.chunked_array([np.arange(size, dtype=np.int32) for size in sizes], pa.int32()),
        "value": pa.chunked_array(list(map(arrow_column, values)), pa.float64()),
        "component": each([component for component, _, _ in listed]),
    }
    write_parquet(path, pa.table(table))


def load_terms(path: Path, prepared: Mapping[str, PreparedPeriod]) -> None:
    known = {(name, v.year): v.evaluation.terms for name, each in prepared.items() for v in each.vintages}
    for (*whose, symbol, sheet), rows in read_frame(path).groupby(["component", "year", "symbol", "sheet"]):
        known[whose[0], whose[1]][symbol] = rows.value.to_numpy() if sheet else np.float64(rows.value.iloc[0])


def _with_corrections(result: ComponentResult, behind: dict[str, Any], figure: list[Any]) -> dict[str, Any]:
    """A figure also rests on each correction that moves it."""
    if not (moving := [each["position"] for each in result.corrections if figure in each["figures"]]):
        return behind
    return behind | {"corrections": np.isin(np.arange(len(result.tables["corrections"])), moving)}


def store_lineage(path: Path, result: PeriodResult) -> Mapping[tuple[str, int], list[str]]:
    """The ranges of input rows behind each figure. Returns the parameters that each component used in each year."""
    none = pa.array([], pa.int32())
    names = dict.fromkeys(("figure", "input_table", "source_file", "source_sheet"), "")
    parts, used = [], {}
    for each, vintage in ((own, vintage) for own in result.components for vintage in own.vintages):
        where = result.project, result.period.id, each.id, vintage.year
        traces = {figure: Trace(vintage.evaluation, [each.tree.figures[figure]]) for figure in FIGURES[:6]}
        used[each.id, vintage.year] = sorted({name for trace in traces.values() for name in trace.parameters})
        for figure, trace in traces.items():
            for table, mask in _with_corrections(each, each.rows_behind(trace), [vintage.year, figure]).items():
                ranges = row_ranges(each.tables[table], mask)
                columns = {name: arrow_column(ranges[name]) for name in ranges.columns}
                parts.append(pa.table(_table(*where, len(ranges), figure=figure, input_table=table, **columns)))
    empty = pa.table(_table("", "", "", 0, 0, **names, first_row=none, last_row=none))
    write_parquet(path, pa.concat_tables(parts or [empty]))
    return used
