"""Evidence for drainage: the regime used is the lesser of the claim and what the water levels show."""

import numpy as np
import pandas as pd

from methodologies.core import Rows, Vintage, defaults
from methodologies.core.keys import locate
from methodologies.core.window import ONE_DAY
from methodologies.subjects.paddy_fields.tables import WATER_REGIMES, field_seasons, water_levels

p = defaults(__file__)
REGIMES = list(WATER_REGIMES)
PARAMETERS = (p.dry_level, p.dry_spells_min, p.final_drain_days)
NOTES = {
    "dry_spells": "Dry spells that the readings show",
    "water_used": "The lesser of project_water and what the readings support",
}


def claims_are_shown(vintage: Vintage) -> None:
    claims = vintage.dated(field_seasons).project_water
    if water_levels.name not in vintage.records.provided and (claims != "continuous").any():
        vintage.findings.add("drainage-unproven")


def judge_drainage(vintage: Vintage, fields: pd.DataFrame) -> Rows:
    claims = fields[["field_id", "season", "project_water"]]
    if water_levels.name not in vintage.records.provided:
        return Rows.of(field_seasons, claims.assign(dry_spells=np.nan, water_used=fields.project_water))

    readings, field = _readings_in_season(vintage, fields)
    level, day = (vintage.records[water_levels][name].to_numpy()[readings] for name in ("level_cm", "date"))
    spells = _dry_spells(field, day, level, vintage.value(p.dry_level), len(fields))
    drained = np.bincount(field[level < 0], minlength=len(fields)) > 0
    supported = np.where(spells >= vintage.value(p.dry_spells_min), 2, drained.astype(int))
    claimed = fields.project_water.cat.set_categories(REGIMES).array.codes
    used = pd.Categorical.from_codes(np.minimum(claimed, supported), REGIMES)
    vintage.findings.add(
        "drainage-downgraded",
        fields.assign(used=used)[supported < claimed],
        show=("field_id", "season", "project_water", "used"),
    )
    rows = Rows.of(field_seasons, claims.assign(dry_spells=spells.astype(float), water_used=used))
    return rows.citing(water_levels, readings, field)


def _readings_in_season(vintage: Vintage, fields: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """The positions of the readings that count, by field and date, and the field-season of each."""
    levels = vintage.records[water_levels]

    def moment(owner: np.ndarray, dates: np.ndarray) -> np.ndarray:
        return (owner.astype(np.int64) << 24) + dates.astype("datetime64[D]").astype(np.int64)

    read = moment(vintage.records.parents(water_levels, field_seasons), levels.date.to_numpy())
    order = np.argsort(read)
    owner = locate(fields, vintage.records[field_seasons], ["field_id"])
    last_day = fields.harvest_date.to_numpy() - int(vintage.value(p.final_drain_days)) * ONE_DAY
    first = np.searchsorted(read[order], moment(owner, fields.planting_date.to_numpy()))
    counts = np.maximum(np.searchsorted(read[order], moment(owner, last_day), "right") - first, 0)
    field = np.repeat(np.arange(len(fields)), counts)
    within = np.arange(len(field)) - (np.cumsum(counts) - counts)[field]
    return order[first[field] + within], field


def _dry_spells(field: np.ndarray, day: np.ndarray, level: np.ndarray, dry_level: float, fields: int) -> np.ndarray:
    """A spell counts from a dry reading; the next can start only after a flooded one.

    A day with both tells nothing, since the order of its readings is not known.
    """
    new_day = np.ones(len(day), bool)
    new_day[1:] = (day[1:] != day[:-1]) | (field[1:] != field[:-1])
    dry, flooded = (np.bincount(np.cumsum(new_day) - 1, found) > 0 for found in (level <= dry_level, level >= 0))
    field, dry = field[new_day][dry != flooded], dry[dry != flooded]
    goes_on = np.zeros(len(dry), bool)
    goes_on[1:] = dry[:-1] & (field[1:] == field[:-1])
    return np.bincount(field[dry & ~goes_on], minlength=fields)
