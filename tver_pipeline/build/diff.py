"""What differs between two calculations of a period: settings, parameters, rows, and so the figures."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from methodologies import revisions
from methodologies.core.table import SOURCE_COLUMNS
from methodologies.messages.findings import cell_text, places_of
from methodologies.revisions import Rules
from tver_pipeline.build.stored_results import result_of
from tver_pipeline.calculate.results import ComponentResult, PeriodResult
from tver_pipeline.figures import FIGURES
from tver_pipeline.ingest.rows.row_hashes import row_hashes
from tver_pipeline.warehouse.periods import Build

ROWS_LISTED = 200  # for each table
_OF_PROJECT = ("name", "registration", "gwp", "crediting_period", "estimate")
_OF_COMPONENT = ("methodology", "options", "absent", "start", "baseline_period", "confirmed")
_BOOKKEEPING = (*SOURCE_COLUMNS, "date_precision")


@dataclass
class Difference:
    settings: list[dict[str, Any]] = field(default_factory=list)
    parameters: list[dict[str, Any]] = field(default_factory=list)
    rows: list[dict[str, Any]] = field(default_factory=list)
    rows_unlisted: int = 0
    figures: list[dict[str, Any]] = field(default_factory=list)
    credits_before: int = 0
    credits_after: int = 0


def difference(build: Build, after: PeriodResult) -> Difference:
    before, rules_before = result_of(build), Rules(build.record.revision)
    old, new = before.summary(), after.summary()
    found = Difference(credits_before=old["credits"], credits_after=new["credits"])
    _settings(found, "", _OF_PROJECT, before.about, after.about)
    _settings(found, "", ("start", "end"), old, new)
    earlier, later = ({each.id: each for each in result.components} for result in (before, after))
    _settings(found, "", ("components",), *({"components": list(filter(None, ids))} for ids in (earlier, later)))
    for name in {**earlier, **later}:
        a, b = earlier.get(name), later.get(name)
        if a and b:
            _settings(found, name, _OF_COMPONENT, a.about, b.about)
            found.parameters += _parameters(a, b)
        for table in sorted({table for each in filter(None, (a, b)) for table in each.tables}):
            removed, added = _only_in_each(_cited(a, table), _cited(b, table))
            if a and table == "corrections" and not rules_before.follows(revisions.BOUNDED_HISTORY):
                # That release listed a correction of unknown effect in every period, wherever its row was.
                positions = [correction["position"] for correction in a.corrections if correction["bears"]]
                removed = removed[removed.index.isin(a.tables[table].index[positions])] if len(removed) else removed
            found.rows += _row_changes(table, removed.head(ROWS_LISTED), added.head(ROWS_LISTED))
            found.rows_unlisted += len(removed[ROWS_LISTED:]) + len(added[ROWS_LISTED:])
    figures = [{vintage["year"]: vintage for vintage in summary["vintages"]} for summary in (old, new)]
    for year in sorted(figures[0].keys() | figures[1].keys()):
        for figure in FIGURES:
            x, y = (by_year.get(year, {}).get(figure, 0) for by_year in figures)
            if round(x - y, 6):
                found.figures.append({"year": year, "figure": figure, "before": x, "after": y, "change": y - x})
    return found


def _settings(found: Difference, component: str, keys: Iterable[str], *abouts: Mapping[str, Any]) -> None:
    for key in keys:
        before, after = (_setting(about.get(key)) for about in abouts)
        if before != after:
            found.settings.append({"setting": _of(component, key), "before": before, "after": after})


def _setting(value: Any) -> Any:
    """What an earlier release did not store is as good as not given."""
    return (
        {name: each for name, each in value.items() if each is not None} if isinstance(value, dict) else value
    ) or None


def _of(component: str, name: str) -> str:
    return f"{component}: {name}" if component else name


def _parameters(before: ComponentResult, after: ComponentResult) -> Iterator[dict[str, Any]]:
    earlier, later = ({vintage.year: vintage.parameters for vintage in r.vintages} for r in (before, after))
    for year in sorted(earlier.keys() & later.keys()):
        for name in sorted(earlier[year].keys() | later[year].keys()):
            a, b = earlier[year].get(name), later[year].get(name)
            if a != b and ((a and b) or any(given and given.standing == "stated" for given in (a, b))):
                yield {
                    "year": year,
                    "name": _of(after.id, name),
                    "before": a and a._asdict(),
                    "after": b and b._asdict(),
                }


def _cited(result: ComponentResult | None, table: str) -> pd.DataFrame:
    if result is None or table not in result.tables:
        return pd.DataFrame(columns=list(SOURCE_COLUMNS))
    return result.tables[table][result.cited(table)]


def _only_in_each(before: pd.DataFrame, after: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """By content, so that a row that only moved is no change. The nth copy of a row matches the nth."""
    hashes = (pd.Series(row_hashes(rows)) for rows in (before, after))
    old, new = (each + each.groupby(each).cumcount().astype(np.uint64) for each in hashes)
    return before[~old.isin(new).to_numpy()], after[~new.isin(old).to_numpy()]


def _row_changes(table: str, removed: pd.DataFrame, added: pd.DataFrame) -> Iterator[dict[str, Any]]:
    old, new = _by_place(removed), _by_place(added)
    for place in {**old, **new}:
        a, b = old.get(place, {}), new.get(place, {})
        names = [name for name in {**a, **b} if a.get(name) != b.get(name)]
        yield {
            "table": table,
            "change": "changed" if a and b else "removed" if a else "added",
            "place": place[0],
            "before": {name: a[name] for name in names if name in a},
            "after": {name: b[name] for name in names if name in b},
        }


def _by_place(rows: pd.DataFrame) -> dict[tuple[str, int], dict[str, str]]:
    """One row of a file may give several, which are then counted."""
    places = pd.Series(list(map(str, places_of(rows))), dtype="str")
    return {
        place: {name: cell_text(value) for name, value in row.items() if name not in _BOOKKEEPING and pd.notna(value)}
        for place, row in zip(
            zip(places, places.groupby(places).cumcount(), strict=True), rows.to_dict("records"), strict=True
        )
    }
