"""Finds the same earning rows under two names, by a digest of each meter's or land's rows in each month."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from methodologies.core import Methodology
from methodologies.core.table import SOURCE_COLUMNS
from methodologies.core.units import conversion
from methodologies.findings import Findings, Place
from methodologies.language import phrase
from methodologies.rules import threshold
from methodologies.tables import TABLES
from methodologies.tables.earning import EARNING, meter_claim
from methodologies.tables.meters import POWER_UNITS, UNITS_OF
from tver_pipeline.ingest.rows.row_hashes import row_hashes

_SERIES = ["owner", "component", "table", "subject"]
_PAIR = [*_SERIES, "owner_other", "component_other", "subject_other"]
_MONTHS = 2**20  # room for each subject's


def months_of(
    tables: Mapping[str, pd.DataFrame],
    methodology: Methodology,
    component: str,
    credited: Mapping[str, np.ndarray] | None = None,
) -> list[pd.DataFrame]:
    """For each table that earns, a row for each subject and month. `credited` masks those that a period earns by."""
    found = []
    for name in (name for name in EARNING if name in tables and len(tables[name])):
        earning, rows = EARNING[name], tables[name]
        subjects = pd.Categorical(rows[earning.subject] if earning.subject else [""] * len(rows))
        names, claims = np.append(subjects.categories.to_numpy(object), ""), earning.claim
        dates = rows[TABLES[name].dated_by].to_numpy()
        amounts = rows[earning.amount].to_numpy() if earning.amount else np.ones(len(rows))
        earns = (amounts > 0) & ~np.isnat(dates)
        if earning.scenario:
            earns &= (rows.scenario == earning.scenario).to_numpy()
        if name == "meter_logs":
            amounts = _in_usual_units(amounts, tables["meters"], names, subjects.codes)
            measures = dict(zip(tables["meters"].meter_id, tables["meters"].measures, strict=True))
            earns &= np.array([measures.get(each) != "electricity_consumed" for each in names])[subjects.codes]
        if not len(own := np.flatnonzero(earns)):
            continue
        codes, months = subjects.codes[own].astype(np.int64), dates[own].astype("datetime64[M]").astype(np.int64)
        _, firsts, group = np.unique(codes * _MONTHS + months, return_index=True, return_inverse=True)
        digests = np.zeros(len(firsts), np.uint64)
        content = rows[[TABLES[name].dated_by, *earning.content]].assign(amount=amounts)
        np.add.at(digests, group, row_hashes(content)[own])
        is_new = ~pd.Index(amounts[own].view(np.int64) + codes).duplicated()
        subject, first = names[codes[firsts]], own[firsts]
        paid = np.zeros(len(rows), bool) if credited is None else credited.get(name, np.zeros(len(rows), bool))
        columns = {
            "component": component,
            "table": name,
            "claim": claims or [meter_claim(measures[each], methodology) for each in subject],
            "subject": subject,
            # Where values are not measured, other land may well have the same.
            "known_as": "" if earning.is_measured else subject,
            "month": months[firsts],
            "digest": digests.view(np.int64),
            "different": np.bincount(group, is_new),
            "credited": np.bincount(group, paid[own]) > 0,
            "area": _areas(tables, subject) if name == "carbon_stocks" else 0.0,
            **{column: np.asarray(rows[column].array[first]) for column in SOURCE_COLUMNS},
        }
        found.append(pd.DataFrame(columns))
    return found


def _in_usual_units(values: np.ndarray, meters: pd.DataFrame, names: np.ndarray, codes: np.ndarray) -> np.ndarray:
    """So that a log is the same in kWh and in MWh."""
    factors = {
        meter: conversion(unit, "kW" if unit in POWER_UNITS else UNITS_OF[measures][0]) or 1
        for meter, measures, unit in zip(meters.meter_id, meters.measures, meters.unit, strict=True)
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
