"""Records that two projects of one workspace both claim."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from methodologies.core import Window
from methodologies.core.days import dates_of, day_number
from methodologies.core.keys import group
from methodologies.core.table import SOURCE_COLUMNS
from methodologies.findings import Finding, Findings, Place
from methodologies.language import phrase
from methodologies.rules import threshold
from methodologies.tables.farming import COORDINATE_PLACES, plain_titles
from methodologies.tables.fuel import invoice_keys
from methodologies.tables.mapped_land import LAND_TABLES, MappedLand

TABLES = {"fuel_invoices", "field_seasons", "meters", "boundaries"}  # without which a project has no marks
_POLYGON = "shared-polygon"


def marks_of(tables: Mapping[str, pd.DataFrame], crediting: Window) -> pd.DataFrame | None:
    """What identifies a project's invoices, land and meters: a `kind` and `mark`, held from `first` until `last`."""
    found = []

    def add(kind: str, rows: pd.DataFrame, mark: pd.Series, first: object, last: object) -> None:
        marks = rows[list(SOURCE_COLUMNS)].astype({"source_file": "str", "source_sheet": "str"})
        found.append(marks.assign(kind=kind, mark=mark, first=first, last=last)[mark.notna()])

    if "fuel_invoices" in tables and (rows := tables["fuel_invoices"]).invoice_no.notna().any():
        keys = invoice_keys(rows).astype("str")
        # With no supplier named, only the whole row can show that two invoices are one.
        who = keys.supplier.fillna(rows.date.astype("str") + " " + keys.fuel + " " + rows.quantity.astype("str"))
        add(
            "shared-invoice", rows, keys.invoice_no + ", " + who, np.datetime64("1900", "s"), np.datetime64("2200", "s")
        )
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
        add("shared-serial", rows, serial, days["first"].to_numpy(), days["last"].to_numpy())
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
    from methodologies.plausibility.geometry import overlaps

    number, firsts = group(marks, ["project", *SOURCE_COLUMNS])
    found = overlaps(firsts.polygon.to_numpy(), threshold("polygons-overlap", "share"))
    pairs = pd.DataFrame({"number": np.r_[found.one, found.other], "number_other": np.r_[found.other, found.one]})
    marks = marks.assign(number=number)
    return pairs.merge(marks, on="number").merge(marks.add_suffix("_other"), on="number_other")


def shared_between(marks: Mapping[str, pd.DataFrame | None]) -> Mapping[str, list[Finding]]:
    """The warnings of each project that has any."""
    frames = [frame.assign(project=project) for project, frame in marks.items() if frame is not None]
    if len(frames) < 2:
        return {}
    every = pd.concat(frames, ignore_index=True)
    every, polygons = every[every.kind != _POLYGON], every[every.kind == _POLYGON]
    every = every[every.groupby(["kind", "mark"]).project.transform("nunique") > 1]
    pairs = every.merge(every, on=["kind", "mark"], suffixes=("", "_other"))
    if polygons.project.nunique() > 1:
        pairs = pd.concat([pairs, _on_the_same_ground(polygons)])
    pairs = pairs[
        (pairs.project != pairs.project_other)
        & (pairs["first"] < pairs.last_other)
        & (pairs.first_other < pairs["last"])
    ]
    found: dict[str, Findings] = {}
    for (project, kind), rows in pairs.drop_duplicates(["project", "kind", *SOURCE_COLUMNS]).groupby(
        ["project", "kind"]
    ):
        remarks = (
            phrase(
                "{mark}: also in project {project}, {place}",
                mark=r.mark,
                project=r.project_other,
                place=Place(r.source_file_other, r.source_row_other),
            )
            for r in rows.itertuples()
        )
        found.setdefault(project, Findings()).add(kind, rows, values=remarks)
    return found
