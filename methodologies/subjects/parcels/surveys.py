"""Surveys: a stratum's plots or cores, measured over some days, and the tests that none goes missing."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies import revisions
from methodologies.core.days import dates_of, day_numbers
from methodologies.core.records import Records
from methodologies.core.table import Table
from methodologies.messages.findings import Findings
from methodologies.messages.rules import threshold
from methodologies.subjects.parcels.land_history import land_history


def last_days(measured: Iterable[tuple[float, Hashable]]) -> dict[float, float]:
    """For each day, the last of its round: the days soon after the first on which nothing is measured again."""
    members: dict[float, set[Hashable]] = defaultdict(set)
    for day, member in measured:
        members[day].add(member)
    rounds: list[list[float]] = []
    seen: set[Hashable] = set()
    for day in sorted(members):
        if not rounds or day - rounds[-1][0] > threshold("plot-vanishes", "days") or seen & members[day]:
            rounds.append([])
            seen = set()
        rounds[-1].append(day)
        seen |= members[day]
    return {day: days[-1] for days in rounds for day in days}


def _surveyed(records: Records, table: str) -> pd.DataFrame:
    rows = records.tables[table]
    if not records.follows(revisions.SURVEYS_SPAN_DAYS):
        return rows.assign(date=rows.census)
    days = day_numbers(rows.census)
    members, ends = rows["plot"].array.codes if table == "plots" else np.arange(len(rows)), days.copy()
    for own in rows.groupby("stratum", observed=True).indices.values():
        last = last_days(zip(days[own].tolist(), members[own].tolist(), strict=True))
        ends[own] = [last[day] for day in days[own]]
    return rows.assign(date=dates_of(ends))


def surveyed(records: Records, table: Table) -> pd.DataFrame:
    """The rows of `plots` or `soil_samples`, each with the `date` of its survey."""
    return records.derived(_surveyed, table.name)


class Survey(NamedTuple):
    stratum: str
    first_day: float
    last_day: float
    plots: dict[str, int]  # each one's position in its table


def _each_stratum(rows: pd.DataFrame) -> Iterator[list[Survey]]:
    found: dict[str, list[Survey]] = defaultdict(list)
    names, days = rows["plot"].to_numpy(), day_numbers(rows.census)
    for (stratum, _), own in rows.groupby(["stratum", "date"], observed=True).indices.items():
        found[stratum].append(
            Survey(stratum, days[own].min(), days[own].max(), dict(zip(names[own], own, strict=True)))
        )
    return (sorted(surveys) for surveys in found.values())


def plots_are_kept(table: Table, records: Records, findings: Findings) -> None:
    """Leaving a dead plot out, or adding a good one, would pass for growth."""
    if not records.follows(revisions.SURVEYS_SPAN_DAYS):
        return
    rows, history = surveyed(records, table), land_history(records)
    last_listed = day_numbers(rows.census.groupby(rows["plot"], observed=True).transform("max"))
    missing, doubted, new = [], [], []
    for surveys in _each_stratum(rows):
        latest: dict[str, Survey] = {}  # of each plot
        for survey in surveys:
            new += [row for plot, row in survey.plots.items() if latest and plot not in latest]
            for earlier in {latest[plot].last_day: latest[plot] for plot in survey.plots if plot in latest}.values():
                gone = [r for plot, r in earlier.plots.items() if latest[plot] is earlier and plot not in survey.plots]
                share = sum(
                    change.area / (change.held or math.inf)
                    for change in history.changes_of(survey.stratum)
                    if change.source == survey.stratum and earlier.first_day <= change.day <= survey.last_day
                )
                dropped = [row for row in gone if last_listed[row] <= earlier.last_day]
                if not share:
                    missing += gone
                elif len(dropped) > threshold("plots-leave-with-little-land", "times") * share * len(earlier.plots):
                    doubted += dropped
            latest |= dict.fromkeys(survey.plots, survey)
    for key, found in (("plot-vanishes", missing), ("plots-leave-with-little-land", doubted), ("new-plots", new)):
        findings.add(key, rows.iloc[sorted(found)], show=("stratum", "plot", "census"))
