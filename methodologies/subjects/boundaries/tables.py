"""The polygons of a project's land, and the tests of its stated areas against them."""

import numpy as np
import pandas as pd

from methodologies.core.records import Records
from methodologies.core.table import Table
from methodologies.messages.findings import Findings, places_of
from methodologies.messages.language import phrase
from methodologies.messages.rules import threshold
from methodologies.subjects.boundaries.mapped_land import ID_COLUMNS, MappedLand
from methodologies.subjects.common.columns import area_rai, stratum, text
from methodologies.subjects.fertilizer.tables import fertilizer_logs
from methodologies.subjects.paddy_fields.tables import field_seasons
from methodologies.subjects.parcels.tables import land_changes, strata
from methodologies.subjects.trees.tables import tree_counts

_LAND = (field_seasons, strata, tree_counts, fertilizer_logs)


def _mapped(records: Records) -> MappedLand:
    return MappedLand(records.tables)


def mapped_land(records: Records) -> MappedLand:
    return records.derived(_mapped)


def _land_fits_its_polygons(table: Table, records: Records, findings: Findings) -> None:
    from methodologies.subjects.boundaries.geometry import in_thailand

    mapped = mapped_land(records)
    ids = [name for name in ID_COLUMNS if mapped.polygons[name].notna().any()]
    findings.add("outside-thailand", mapped.polygons[~in_thailand(mapped.shapes)], show=ids)
    findings.add("polygon-without-land", mapped.polygons[mapped.unclaimed], show=ids, table=mapped.table)
    pairs = mapped.overlaps(threshold("polygons-overlap", "share"))
    _judge_areas(mapped, pairs[pairs.is_within], findings)
    confirmed = records.confirmed(next(each for each in _LAND if each.name == mapped.table))
    _judge_overlaps(mapped, pairs[~pairs.is_within], mapped.uses[confirmed[mapped.uses.index]], findings)


def _judge_areas(mapped: MappedLand, within: pd.DataFrame, findings: Findings) -> None:
    """A stratum may be drawn as it joined, or without the land that has since become another."""
    uses, known = mapped.uses, mapped.land >= 0
    own = np.bincount(mapped.land[known], mapped.polygons.area_rai[known], max(uses.index, default=0) + 1)
    drawn = own.copy()
    for parent, child in mapped.lineage:
        shared = within.rai[within.land.isin((parent, child)) & within.land_other.isin((parent, child))].sum()
        drawn[parent] += max(own[child] - shared, 0)
    rows = uses.assign(drawn=drawn[uses.land])
    most = (1 + threshold("larger-than-its-boundary", "share")) * rows.drawn * (1 + 1e-9)
    is_drawn = own[uses.land] > 0
    bare = rows[~is_drawn & ~(rows.area_rai <= most)].drop_duplicates("land")
    findings.add("land-without-polygon", bare, values=bare.id)
    over = rows[is_drawn & (rows.area_rai > most)]
    remarks = (
        phrase(
            "{name}: {stated:,.6g} rai, and {drawn:,.2f} in its polygons", name=r.id, stated=r.area_rai, drawn=r.drawn
        )
        for r in over.itertuples()
    )
    findings.add("larger-than-its-boundary", over, values=remarks)


def _judge_overlaps(mapped: MappedLand, pairs: pd.DataFrame, confirmed: pd.DataFrame, findings: Findings) -> None:
    """Each is told at one land's row. Confirming any row of either land answers it."""
    answers = dict(zip(confirmed.land, confirmed.index, strict=True))
    rows = [answers.get(pair.land, answers.get(pair.land_other, pair.use_other)) for pair in pairs.itertuples()]
    ids, places = mapped.uses.id, (places_of(mapped.polygons.iloc[pairs[side]]) for side in ("one", "other"))
    remarks = (
        phrase(
            "{one} and {other}: {rai:,.2f} rai, {share:.0%} ({place}, {other_place})",
            one=ids[pair.land],
            other=ids[pair.land_other],
            rai=pair.rai,
            share=pair.share,
            place=place,
            other_place=other_place,
        )
        for pair, place, other_place in zip(pairs.itertuples(), *places, strict=True)
    )
    findings.add("polygons-overlap", mapped.uses.loc[rows], values=remarks)


boundaries = Table(
    "boundaries",
    "The land's polygons, from a map file. One of each polygon's four ids names its land",
    "ขอบเขตพื้นที่",
    (
        text("field_id", "A field's id", "รหัสแปลง", required=False),
        stratum(required=False),
        text("parcel", "A counted parcel's id", "แปลงย่อย", required=False),
        text("name", "The polygon's name", "ชื่อ", required=False),
        area_rai("Its geodesic area, which is calculated", 0, 1e7),
        text("outline", "Its corners in WGS 84, as well-known binary in hexadecimal", "เส้นขอบเขต"),
    ),
    checks=(_land_fits_its_polygons,),
    also_reads=(*_LAND, land_changes),
    is_map=True,
)
