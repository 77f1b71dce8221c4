"""Bookkeeping for rice: a field-season, with all its rows, belongs to the vintage of its harvest."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from methodologies.core import Rows, Sheet, Vintage, sheet
from methodologies.core.keys import first_alike
from methodologies.core.table import SOURCE_COLUMNS, Table
from methodologies.land.rice.drainage import NOTES, PARAMETERS, judge_drainage
from methodologies.subjects.boundaries.polygon_sheet import polygons
from methodologies.subjects.fertilizer.emissions import with_nitrogen
from methodologies.subjects.fertilizer.tables import fertilizer_logs
from methodologies.subjects.paddy_fields.tables import (
    COORDINATE_PLACES,
    amendments,
    field_seasons,
    model_outputs,
    plain_titles,
    water_levels,
)

_FIELD_SEASON = ("field_id", "season")


class Scenario(NamedTuple):
    name: str
    suffix: str


BASELINE, PROJECT = Scenario("baseline", "_BL"), Scenario("project", "_PJ")


@sheet(
    "drainage",
    "The water regime that the evidence supports",
    reads=(water_levels,),
    labels=_FIELD_SEASON,
    notes=NOTES,
    parameters=PARAMETERS,
)
def drainage(vintage: Vintage) -> Rows:
    return judge_drainage(vintage, vintage.dated(field_seasons))


@sheet(
    "fields",
    "Field-seasons harvested",
    reads=(field_seasons,),
    labels=_FIELD_SEASON,
    links={"drained": drainage},
)
def fields(vintage: Vintage) -> Rows:
    rows = vintage.dated(field_seasons)
    return Rows.of(field_seasons, rows.assign(drained=np.arange(len(rows))))


def _field_of(vintage: Vintage, table: Table) -> np.ndarray:
    """For each row of the table, its field's position in this vintage, or -1."""
    harvested = vintage.window.holds(vintage.records[field_seasons].harvest_date)
    place = np.append(np.where(harvested, np.cumsum(harvested, dtype=np.int32) - 1, -1), np.int32(-1))
    return place[vintage.records.parents(table, field_seasons)]


def _fields_with(vintage: Vintage, table: Table, chosen: pd.Series) -> np.ndarray:
    """A mask of this vintage's fields that have one of the chosen rows."""
    found = np.zeros(len(vintage.rows(fields)) + 1, bool)
    found[_field_of(vintage, table)[chosen.to_numpy()]] = True
    return found[:-1]


def _sheet_of(name: str, table: Table, scenario: Scenario, *columns: str) -> Sheet:
    meaning = f"Rows of {table.name} for the {scenario.name}"
    labels = (*_FIELD_SEASON, *(column for column in columns if table[column].kind == "code"))

    @sheet(name + scenario.suffix, meaning, reads=(table,), labels=labels, links={"field": fields})
    def prepare(vintage: Vintage) -> Rows:
        rows, field = vintage.records[table], _field_of(vintage, table)
        chosen = np.flatnonzero((field >= 0) & (rows.scenario == scenario.name).to_numpy())
        rows = with_nitrogen(rows) if table is fertilizer_logs else rows
        picked = {column: rows[column].array[chosen] for column in (*_FIELD_SEASON, *columns)}
        return Rows(pd.DataFrame({**picked, "field": field[chosen]}, copy=False)).citing(table, chosen)

    return prepare


_SCENARIOS = (BASELINE, PROJECT)
fertilizer = {
    s: _sheet_of("fertilizer", fertilizer_logs, s, "type", "amount_kg", "kg_per_rai", "n_percent") for s in _SCENARIOS
}
amended = {s: _sheet_of("amendments", amendments, s, "material", "kg_per_rai") for s in _SCENARIOS}
modelled = {s: _sheet_of("modelled", model_outputs, s, "ch4_t", "n2o_t", "uncertainty_percent") for s in _SCENARIOS}


def seasons_begin_in_crediting(vintage: Vintage) -> None:
    harvested = vintage.rows(fields)
    vintage.findings.add(
        "planted-before-crediting",
        harvested[harvested.planting_date < vintage.crediting.opens],
        show=(*_FIELD_SEASON, "planting_date"),
    )


def titles_have_one_id(vintage: Vintage) -> None:
    """Where both have polygons, those say whether they are the same land."""
    rows, place = vintage.rows(fields), ["season", "land_title", "latitude", "longitude"]
    if len(rows.land_title.array.categories):
        rows = rows[[*place, "field_id", *SOURCE_COLUMNS]].dropna(subset=place)
        keys = rows[place].assign(land_title=plain_titles(rows).astype("category")).round(COORDINATE_PLACES)
        rows = rows.assign(same=first_alike(keys, place), unmapped=~rows.field_id.isin(vintage.rows(polygons).land))
        twice = rows.same.duplicated(keep=False) & rows.same.isin(rows.same[rows.unmapped])
        vintage.findings.add("one-title-two-ids", rows[twice], show=("field_id", "season", "land_title"))


def fertilizer_names_its_field(vintage: Vintage) -> None:
    logs = vintage.records[fertilizer_logs]
    vintage.findings.add(
        "fertilizer-without-field",
        logs[vintage.records.parents(fertilizer_logs, field_seasons) < 0],
        show=_FIELD_SEASON,
    )


def _project_matches_baseline(vintage: Vintage, table: Table) -> None:
    scenario = vintage.records[table].scenario
    baseline, project = (_fields_with(vintage, table, scenario == s.name) for s in _SCENARIOS)
    vintage.findings.add(
        "project-rows-missing", vintage.rows(fields)[baseline & ~project], show=_FIELD_SEASON, table=table.name
    )


def project_fertilizer_is_given(vintage: Vintage) -> None:
    _project_matches_baseline(vintage, fertilizer_logs)


def every_field_is_fertilized(vintage: Vintage) -> None:
    logged = _fields_with(vintage, fertilizer_logs, vintage.records[fertilizer_logs].type.notna())
    if logged.any():
        vintage.findings.add("field-without-fertilizer", vintage.rows(fields)[~logged], show=_FIELD_SEASON)


def project_amendments_are_given(vintage: Vintage) -> None:
    _project_matches_baseline(vintage, amendments)


def manure_has_its_nitrogen(vintage: Vintage) -> None:
    spread, logs = vintage.records[amendments], vintage.records[fertilizer_logs]
    rich = spread.material.isin(["manure", "compost"]) & (spread.kg_per_rai > 0)
    if not rich.any():
        return
    lacking = np.zeros(len(spread), bool)
    for scenario in _SCENARIOS:
        logged = _fields_with(vintage, fertilizer_logs, (logs.type == "organic") & (logs.scenario == scenario.name))
        unlogged = np.append(~logged, False)[_field_of(vintage, amendments)]
        lacking |= unlogged & (rich & (spread.scenario == scenario.name)).to_numpy()
    vintage.findings.add("manure-without-nitrogen", spread[lacking], show=(*_FIELD_SEASON, "scenario", "material"))


def every_field_is_modelled(vintage: Vintage, column: str) -> None:
    rows = vintage.records[model_outputs]
    for scenario in _SCENARIOS:
        vintage.findings.add(
            "model-row-missing",
            vintage.rows(fields)[
                ~_fields_with(vintage, model_outputs, (rows.scenario == scenario.name) & rows[column].notna())
            ],
            show=_FIELD_SEASON,
            scenario=scenario.name,
            name=column,
        )
