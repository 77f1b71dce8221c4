"""Finds the same earning rows under two names, by a digest of each meter's or land's rows in each month."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies.core import Methodology
from methodologies.core.frames import columns_of
from methodologies.core.table import SOURCE_COLUMNS
from methodologies.core.units import conversion
from methodologies.earning_tables import EARNING, meter_claim
from methodologies.messages.findings import Findings, Place
from methodologies.messages.language import phrase
from methodologies.messages.rules import threshold
from methodologies.subjects.meters.tables import POWER_UNITS, UNITS_OF
from methodologies.tables import TABLES
from tver_pipeline.ingest.rows.log_months import months_of_times
from tver_pipeline.ingest.rows.row_hashes import row_hashes

_SERIES = ["owner", "component", "table", "subject"]
_PAIR = [*_SERIES, "owner_other", "component_other", "subject_other"]
_MONTHS = 2**20  # room for each subject's


class _Months(NamedTuple):
    """A table's earning rows, grouped by subject and month."""

    names: np.ndarray  # of the subjects. The last is "", for rows that name none
    rows: np.ndarray  # the positions of the earning rows
    codes: np.ndarray  # each earning row's subject
    amounts: np.ndarray  # each earning row's amount
    group: np.ndarray  # each earning row's group
    firsts: np.ndarray  # each group's first earning row
    months: np.ndarray  # each group's month
    digests: np.ndarray  # each group's digest


def _grouped(tables: Mapping[str, pd.DataFrame], name: str) -> _Months | None:
    earning, rows, dated_by = EARNING[name], columns_of(tables[name]), TABLES[name].dated_by
    dates = rows[dated_by]
    subjects = pd.Categorical(rows[earning.subject] if earning.subject else [""] * len(dates))
    names = np.array([*subjects.categories.tolist(), ""], object)
    amounts = rows[earning.amount] if earning.amount else np.ones(len(dates))
    earns = (amounts > 0) & ~np.isnat(dates)
    if earning.scenario:
        earns &= rows["scenario"] == earning.scenario
    if name == "meter_logs":
        meters = _meters(tables)
        amounts = _in_usual_units(amounts, meters, names, subjects.codes)
        earns &= np.array([meters.get(name, ("",))[0] != "electricity_consumed" for name in names])[subjects.codes]
    own = np.flatnonzero(earns)
    if not len(own):
        return None
    codes, months = subjects.codes[own].astype(np.int64), months_of_times(dates[own]).astype(np.int64)
    _, firsts, group = np.unique(codes * _MONTHS + months, return_index=True, return_inverse=True)
    digests = np.zeros(len(firsts), np.uint64)
    content = {column: rows[column] for column in (dated_by, *earning.content)} | {"amount": amounts}
    np.add.at(digests, group, row_hashes(content)[own])
    return _Months(names, own, codes, amounts[own], group, firsts, months[firsts], digests.view(np.int64))


def _earning_tables(tables: Mapping[str, pd.DataFrame]) -> dict[str, _Months]:
    grouped = {name: _grouped(tables, name) for name in EARNING if name in tables and len(tables[name])}
    return {name: months for name, months in grouped.items() if months}


def digests_of(tables: Mapping[str, pd.DataFrame]) -> list[int]:
    """Return the digest of each subject's earning rows in each month. Tables that share none cannot be copies."""
    return [digest for months in _earning_tables(tables).values() for digest in np.unique(months.digests).tolist()]


def months_of(
    tables: Mapping[str, pd.DataFrame],
    methodology: Methodology,
    component: str,
    credited: Mapping[str, np.ndarray] | None = None,
) -> list[pd.DataFrame]:
    """For each table that earns, a row for each subject and month. `credited` masks those that a period earns by."""
    found = []
    for name, months in _earning_tables(tables).items():
        earning, rows = EARNING[name], tables[name]
        is_new = ~pd.Index(months.amounts.view(np.int64) + months.codes).duplicated()
        subject, first = months.names[months.codes[months.firsts]], months.rows[months.firsts]
        paid = (credited or {}).get(name, np.zeros(len(rows), bool))
        meters = {} if earning.claim else _meters(tables)
        columns = {
            "component": component,
            "table": name,
            "claim": earning.claim or [meter_claim(meters.get(meter, ("",))[0], methodology) for meter in subject],
            "subject": subject,
            # Where values are not measured, other land may well have the same.
            "known_as": "" if earning.is_measured else subject,
            "month": months.months,
            "digest": months.digests,
            "different": np.bincount(months.group, is_new),
            "credited": np.bincount(months.group, paid[months.rows]) > 0,
            "area": _areas(tables, subject) if name == "carbon_stocks" else 0.0,
            **{column: np.asarray(rows[column].array[first]) for column in SOURCE_COLUMNS},
        }
        found.append(pd.DataFrame(columns))
    return found


def _meters(tables: Mapping[str, pd.DataFrame]) -> dict[str, tuple[str, str]]:
    """Return what each meter measures, and its unit."""
    columns = columns_of(tables["meters"])
    meter_ids, measures, units = (np.asarray(columns[name]) for name in ("meter_id", "measures", "unit"))
    return dict(zip(meter_ids, zip(measures, units, strict=True), strict=True))


def _in_usual_units(
    values: np.ndarray, meters: Mapping[str, tuple[str, str]], names: np.ndarray, codes: np.ndarray
) -> np.ndarray:
    """So that a log is the same in kWh and in MWh."""
    factors = {
        meter: conversion(unit, "kW" if unit in POWER_UNITS else UNITS_OF[measures][0]) or 1
        for meter, (measures, unit) in meters.items()
    }
    return (values * np.array([factors.get(name, 1) for name in names])[codes]).astype(np.float32).astype(float)


def _areas(tables: Mapping[str, pd.DataFrame], strata: np.ndarray) -> list[float]:
    area = dict(zip(tables["strata"].stratum, tables["strata"].area_rai, strict=True))
    return [area[stratum] for stratum in strata]


def matches(one: pd.DataFrame, other: pd.DataFrame, *also_on: str) -> pd.DataFrame:
    """A row for each pair of series of different owners that agree in some month.

    It says whether they are `alike` on the whole, beyond chance (`sure`), and whether a month that agrees is
    `credited` to both.
    """
    on = ["table", "claim", "known_as", "month", "digest", *also_on]
    pairs = one.merge(other, on=on, suffixes=("", "_other"))
    pairs = pairs[pairs.owner != pairs.owner_other].assign(credited=lambda p: p.credited & p.credited_other)
    places = {name: (name, "first") for column in SOURCE_COLUMNS for name in (column, f"{column}_other")}
    pairs = pairs.groupby(_PAIR, sort=False, as_index=False).agg(
        months=("month", "size"), different=("different", "sum"), credited=("credited", "any"), **places
    )
    pairs["sure"] = pairs.different >= threshold("same-records", "values")
    pairs = pairs[pairs.sure | (pairs.subject == pairs.subject_other)]
    if pairs.empty:
        return pairs.assign(alike=False)
    own, others = ({key: set(months) for key, months in each.groupby(_SERIES).month} for each in (one, other))
    in_both = [
        len(
            own[p.owner, p.component, p.table, p.subject]
            & others[p.owner_other, p.component_other, p.table, p.subject_other]
        )
        for p in pairs.itertuples()
    ]
    return pairs.assign(alike=pairs.months >= threshold("same-records", "share") * np.array(in_both))


def copies_among(months: Sequence[pd.DataFrame]) -> dict[str, Findings]:
    """By component, the errors of those whose earning rows an earlier one has too."""
    if not months:
        return {}
    every = pd.concat(months, ignore_index=True).assign(owner=lambda rows: pd.factorize(rows.component)[0])
    # Two strata of different sizes may follow one growth curve.
    pairs = matches(every, every, "area")
    pairs = pairs[pairs.alike & (pairs.owner > pairs.owner_other)].drop_duplicates(_SERIES)
    found: dict[str, Findings] = {}
    for (component, table), rows in pairs.groupby(["component", "table"]):
        found.setdefault(component, Findings()).add("same-records", rows, values=_originals(rows), table=table)
    return found


def _originals(pairs: pd.DataFrame) -> Iterator[str]:
    for pair in pairs.itertuples():
        place = Place(pair.source_file_other, pair.source_row_other)
        yield phrase(
            "{subject} is the same as {other} at {place}", subject=pair.subject, other=pair.subject_other, place=place
        )
