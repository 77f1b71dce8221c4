"""What was monitored in a period: the rows that it used, and what each meter gave."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import pandas as pd

from methodologies.core import Equation
from methodologies.core.table import Column, Table
from methodologies.tables import TABLES
from tver_pipeline.calculate.prepare import cited_rows
from tver_pipeline.calculate.results import ComponentResult, PeriodResult
from tver_pipeline.export.totals import Breakdown


class Measure(NamedTuple):
    column: Column
    least: float
    most: float
    values: int
    units: list[str]  # where each row has its own


class Monitored(NamedTuple):
    """The rows of one table that the period used. `days` are the first and last, if they are dated."""

    table: Table
    rows: int
    measures: list[Measure]
    files: list[str]
    days: list[str]


class MeterTotal(NamedTuple):
    """`meter` is its row of the table `meters`. `files` hold the readings of its quantity."""

    component: str
    meter: Any
    quantity: Equation
    read: float
    counted: float
    files: set[str]


def monitored(result: PeriodResult) -> Iterator[Monitored]:
    used: defaultdict[str, list[pd.DataFrame]] = defaultdict(list)
    for each in result.components:
        for name, rows in ((name, rows) for name, rows in each.tables.items() if len(rows)):
            cited = cited_rows(each.vintages, name, len(rows))
            used[name] += [rows if cited.all() else rows[cited]] * bool(cited.any())
    for name in sorted(name for name in used if used[name]):
        rows, table = pd.concat(used[name]), TABLES[name]
        units = sorted(rows.unit.dropna().unique()) if "unit" in rows else []
        measures = [
            Measure(column, own.min(), own.max(), own.count(), units if column.unit_varies else [])
            for column in table.columns
            # An earlier release kept a column that it did not know as text.
            if column.name in rows and (own := rows[column.name]).dtype.kind == "f" and own.notna().any()
        ]
        dates = rows[table.dated_by].dropna() if table.dated_by else []
        days = (
            [str(end.date()) for end in (dates.min(), dates.max())]
            if isinstance(dates, pd.Series) and len(dates)
            else []
        )
        yield Monitored(table, len(rows), measures, sorted(rows.source_file.unique()), days)


def meter_totals(result: ComponentResult, breakdowns: Iterable[Breakdown]) -> Iterator[MeterTotal]:
    """Over the whole period. The baseline period is the same in every vintage, and counts once."""
    amounts: dict[tuple[Equation, str], list[float]] = {}
    for each in (each for each in breakdowns if each.kind == "meter"):
        quantity, table = list(each.shares)[-1], each.table()
        for meter, row in zip(table.index, table.to_numpy().tolist(), strict=True):
            before = [0.0, 0.0] if quantity.symbol.endswith("_BL") else amounts.get((quantity, meter), [0.0, 0.0])
            amounts[quantity, meter] = [before[0] + (row[0] if row[1:] else 0.0), before[1] + row[-1]]
    meters = {row.meter_id: row for row in result.tables["meters"].itertuples()} if amounts else {}
    files = {quantity: _logs_of(quantity, result) for quantity in {quantity for quantity, _ in amounts}}
    for (quantity, meter), (read, counted) in amounts.items():
        yield MeterTotal(result.id, meters[meter], quantity, read, counted, files[quantity])


def _logs_of(quantity: Equation, result: ComponentResult) -> set[str]:
    cited = (each for vintage in result.vintages for each in vintage.sheets[f"readings_{quantity.symbol}"].citations)
    return {file for each in cited for file in result.tables[each.table].source_file.iloc[each.first].unique()}
