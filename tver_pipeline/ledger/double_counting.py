"""Invoices, meters and land that two components, or two projects of one workspace, both name."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from methodologies.core import Methodology, Window
from methodologies.core.days import dates_of, day_number
from methodologies.core.keys import group
from methodologies.core.table import SOURCE_COLUMNS
from methodologies.earning_tables import LAND, meter_claim
from methodologies.messages.findings import Finding, Findings, Place
from methodologies.messages.language import phrase
from methodologies.messages.rules import threshold
from methodologies.subjects.boundaries.mapped_land import LAND_TABLES, MappedLand
from methodologies.subjects.fuel.tables import invoice_keys
from methodologies.subjects.paddy_fields.tables import COORDINATE_PLACES, plain_titles

_POLYGON = "shared-polygon"
_IN_ONE_PROJECT = {
    "shared-invoice": "in-two-components/invoice",
    "shared-serial": "in-two-components/meter",
    **dict.fromkeys(("shared-land_title", "shared-coordinates", _POLYGON), "in-two-components/land"),
}


def marks_of(tables: Mapping[str, pd.DataFrame], crediting: Window, methodology: Methodology) -> pd.DataFrame | None:
    """What identifies invoices, land and meters: a `kind` and `mark`, held from `first` until `last` for a `claim`."""
    found = []

    def add(kind: str, rows: pd.DataFrame, mark: pd.Series, first: object, last: object, claim: object = LAND) -> None:
        marks = rows[list(SOURCE_COLUMNS)].astype({"source_file": "str", "source_sheet": "str"})
        found.append(marks.assign(kind=kind, mark=mark, first=first, last=last, claim=claim)[mark.notna()])

    if "fuel_invoices" in tables and (rows := tables["fuel_invoices"]).invoice_no.notna().any():
        keys = invoice_keys(rows).astype("str")
        # With no supplier named, only the whole row can show that two invoices are one.
        who = keys.supplier.fillna(rows.date.astype("str") + " " + keys.fuel + " " + rows.quantity.astype("str"))
        always = np.datetime64("1900", "s"), np.datetime64("2200", "s")
        add("shared-invoice", rows, keys.invoice_no + ", " + who, *always, methodology.name)
        found[-1] = found[-1].assign(invoice=keys.invoice_no + ", " + keys.fuel, supplier=keys.supplier)
    if "field_seasons" in tables:
        rows = tables["field_seasons"]
        if rows.land_title.notna().any():
            add("shared-land_title", rows, plain_titles(rows), rows.planting_date, rows.harvest_date)
        if rows.latitude.notna().any():
            north, east = (rows[name].round(COORDINATE_PLACES).astype("str") for name in ("latitude", "longitude"))
            add("shared-coordinates", rows, north + ", " + east, rows.planting_date, rows.harvest_date)
    if (
        "meters" in tables
        and "meter_logs" in tables
        and "serial" in (rows := tables["meters"])
        and rows.serial.notna().any()
    ):
        logs = tables["meter_logs"]
        read = logs.assign(start=logs.start.fillna(logs.time)).groupby("meter_id", observed=True)
        days = read.agg(first=("start", "min"), last=("time", "max")).reindex(rows.meter_id.astype("str"))
        serial = rows.serial.astype("str").str.upper().str.replace(" ", "") + ", " + rows.measures.astype("str")
        claims = [meter_claim(measures, methodology) for measures in rows.measures]
        add("shared-serial", rows, serial, days["first"].to_numpy(), days["last"].to_numpy(), claims)
    if "boundaries" in tables and len(tables["boundaries"]) and any(name in tables for name in LAND_TABLES):
        mapped = MappedLand(tables)
        uses = mapped.uses[["land", "id", "first", "last"]]
        rows = mapped.polygons.assign(land=mapped.land, shape=mapped.shapes).merge(uses, on="land")
        first, last = (
            dates_of(rows[end].clip(day_number(crediting.start), day_number(crediting.end) + 1))
            for end in ("first", "last")
        )
        add(_POLYGON, rows, rows.id.astype("str"), first, last)
        found[-1]["polygon"] = rows["shape"]
    return pd.concat(found, ignore_index=True) if found else None


def _on_the_same_ground(marks: pd.DataFrame) -> pd.DataFrame:
    from methodologies.subjects.boundaries.geometry import overlaps

    number, firsts = group(marks, ["owner", *SOURCE_COLUMNS])
    found = overlaps(firsts.polygon.to_numpy(), threshold("polygons-overlap", "share"))
    pairs = pd.DataFrame({"number": np.r_[found.one, found.other], "number_other": np.r_[found.other, found.one]})
    marks = marks.assign(number=number)
    return pairs.merge(marks, on="number").merge(marks.add_suffix("_other"), on="number_other")


def _shared(
    marks: Mapping[str, pd.DataFrame | None], *, in_one_project: bool
) -> Iterator[tuple[str, str, pd.DataFrame]]:
    """Each owner and kind, with its rows that another owner also has at the same time."""
    frames = {owner: frame for owner, frame in marks.items() if frame is not None}
    if len(frames) < 2:
        return
    every = pd.concat(frames, names=["owner", None]).reset_index("owner").reset_index(drop=True)
    every, polygons = every[every.kind != _POLYGON], every[every.kind == _POLYGON]
    if in_one_project and "invoice" in every:  # as in one table, a number and fuel are enough
        every = every.assign(mark=every.invoice.fillna(every.mark))
    on = ["kind", "mark", *["claim"] * in_one_project]
    every = every[every.groupby(on).owner.transform("nunique") > 1]
    pairs = every.merge(every, on=on, suffixes=("", "_other"))
    if "supplier" in pairs:
        pairs = pairs[pairs.supplier.isna() | pairs.supplier_other.isna() | (pairs.supplier == pairs.supplier_other)]
    if polygons.owner.nunique() > 1:
        pairs = pd.concat([pairs, _on_the_same_ground(polygons)])
    at_once = (pairs["first"] < pairs.last_other) & (pairs.first_other < pairs["last"])
    pairs = pairs[(pairs.owner != pairs.owner_other) & at_once].drop_duplicates(["owner", "kind", *SOURCE_COLUMNS])
    yield from ((owner, kind, rows) for (owner, kind), rows in pairs.groupby(["owner", "kind"]))


def _other_place(pair: Any) -> Place:
    return Place(pair.source_file_other, pair.source_row_other)


def between_projects(marks: Mapping[str, Iterable[pd.DataFrame | None]]) -> Mapping[str, list[Finding]]:
    """The warnings of each project that has any, from the marks of each one's components."""
    listed = {project: [each for each in own if each is not None] for project, own in marks.items()}
    whole = {project: pd.concat(own) if own[1:] else own[0] for project, own in listed.items() if own}
    found: dict[str, Findings] = {}
    for project, kind, rows in _shared(whole, in_one_project=False):
        remarks = (
            phrase(
                "{mark}: also in project {project}, {place}", mark=r.mark, project=r.owner_other, place=_other_place(r)
            )
            for r in rows.itertuples()
        )
        found.setdefault(project, Findings()).add(kind, rows, values=remarks)
    return found


def between_components(marks: Mapping[str, pd.DataFrame | None]) -> Findings:
    """Errors. One generator may serve a component that destroys methane, and another that sells its power."""
    found = Findings()
    for _, kind, rows in _shared(marks, in_one_project=True):
        remarks = (phrase("{mark}: also in {place}", mark=r.mark, place=_other_place(r)) for r in rows.itertuples())
        found.add(_IN_ONE_PROJECT[kind], rows, values=remarks)
    return found
