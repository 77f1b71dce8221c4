"""Weighs the values that lie far from their series: each is told only if credits rest on it."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

import numpy as np

from methodologies.checks.logs import FAR
from methodologies.core import Records
from methodologies.core.table import Suspects, Table
from methodologies.messages.findings import Findings, cell_text
from methodologies.messages.language import phrase
from methodologies.messages.rules import threshold
from methodologies.tables import TABLES
from tver_pipeline.calculate.prepare import PreparedPeriod, figures_of
from tver_pipeline.review.without import change_in_figures, total_net
from tver_pipeline.workspace.component import Component


def _suspects(records: Records) -> list[tuple[Table, Suspects]]:
    tables = (TABLES[name] for name in sorted(records.provided) if len(records.tables[name]))
    return [
        (table, each) for table in tables for series in table.series_tests for each in series.suspects(table, records)
    ]


def outliers(component: Component, records: Records, prepared: PreparedPeriod) -> Findings:
    """The period is calculated again with the suspects at their series' middle."""
    findings = Findings()
    if not records.derived(_suspects) or (figures := figures_of(component, prepared)) is None:
        return findings
    net, earning = total_net(figures), defaultdict(list)
    for table, suspects, chosen in _in_groups(records, prepared):
        with_median_values = suspects.with_median_values(suspects.positions[chosen])
        change = change_in_figures(component, prepared, with_median_values)
        gain = round(total_net(change), 6) if change else 0
        if gain > 0:
            earning[suspects.key, table, suspects.column].append(
                (suspects.positions[chosen], suspects.times[chosen], gain)
            )
    least, share, most = (threshold(FAR, name) for name in ("least_tonnes", "share", "tonnes"))
    for (key, table, column), groups in earning.items():
        positions, times, tonnes = (np.hstack(part) for part in zip(*groups, strict=True))
        if key != FAR or tonnes.sum() > max(least, min(share * abs(net), most)):
            rows = records[table].iloc[positions]
            remarks = (
                phrase("{value}, which is {times:,.4g} times the usual", value=cell_text(value), times=each)
                for value, each in zip(rows[column], times, strict=True)
            )
            about = {"table": table.name, "column": column, "rests": tonnes.sum(), "period": prepared.period.id}
            findings.add(key, rows, values=remarks, **about)
    return findings


def _in_groups(records: Records, prepared: PreparedPeriod) -> Iterator[tuple[Table, Suspects, np.ndarray]]:
    """Masks of the suspects that one sheet rests on, as the baseline's or the project's: those pull the same way."""

    @cache
    def cited(table: Table) -> list[np.ndarray]:
        size = len(records[table])
        masks: dict[str, list[np.ndarray]] = defaultdict(list)
        for name, rows in (sheet for vintage in prepared.vintages for sheet in vintage.sheets.items()):
            masks[name] += [citation.positions(size) for citation in rows.citations if citation.table == table.name]
        return [np.any(each, axis=0) for each in masks.values() if each]

    confirmed = cache(records.confirmed)
    for table, suspects in records.derived(_suspects):
        sheets = sum(
            (mask[suspects.positions] << place for place, mask in enumerate(cited(table))), np.zeros(1, np.int64)
        )
        sheets = np.where(confirmed(table)[suspects.positions], 0, sheets)
        yield from ((table, suspects, sheets == each) for each in np.unique(sheets) if each)
