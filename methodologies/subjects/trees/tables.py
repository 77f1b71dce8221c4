"""Sample plots, the stems measured in them, and trees that are only counted."""

import math
from collections.abc import Callable

import numpy as np
import pandas as pd

from methodologies.checks.future_dates import NotInTheFuture
from methodologies.checks.repeats import repeated_rows
from methodologies.checks.series import Series, changes
from methodologies.core.keys import first_alike, repeated
from methodologies.core.records import Records
from methodologies.core.table import Reference, RowRule, Table
from methodologies.messages.findings import Findings
from methodologies.messages.rules import threshold
from methodologies.subjects.common.columns import area_rai, code, date, joined, number, stratum, text, usually
from methodologies.subjects.parcels.surveys import plots_are_kept
from methodologies.subjects.parcels.tables import CENSUS, OF_A_STRATUM, land_changes

TREE_EQUATIONS = {
    "general": ("พรรณไม้ทั่วไป", "ทั่วไป"),
    "moist_evergreen": ("ป่าดิบชื้น",),
    "dry_evergreen": ("ป่าดิบแล้ง",),
    "pine_two_needle": ("สนสองใบ",),
    "pine_three_needle": ("สนสามใบ",),
    "rhizophora": ("โกงกาง",),
    "other_mangrove": ("พรรณไม้ป่าชายเลนอื่น",),
    "palm": ("ปาล์ม",),
    "bamboo_bong_pa": ("ไผ่บงป่า",),
    "bamboo_bong_dam": ("ไผ่บงดำ",),
    "bamboo_khao_lam": ("ไผ่ข้าวหลาม",),
    "bamboo_rai": ("ไผ่ไร่",),
    "liana": ("เถาวัลย์",),
    "mangosteen": ("มังคุด",),
    "rambutan": ("เงาะ",),
    "durian": ("ทุเรียน",),
    "longkong": ("ลองกอง",),
    "komiyama_2005": (),
    "chave_2014": (),
}
_GIRTHS = ("girth", "gbh", "cbh", "circumference", "เส้นรอบวง", "ความโต")
_plot = text("plot", "The sample plot's id", "แปลงตัวอย่าง", "รหัสแปลง", "แปลง", "plot_id", fill_down=True)


def _area_changed(column: str) -> Callable[[pd.DataFrame], np.ndarray]:
    def broken(rows: pd.DataFrame) -> np.ndarray:
        areas = rows[column].to_numpy()
        return ~np.isclose(areas, areas[first_alike(rows, ["plot"])], rtol=0.01, equal_nan=True)

    return broken


def _measured_again_soon(rows: pd.DataFrame) -> pd.Series:
    since = rows.sort_values("census").groupby("plot", observed=True).census.diff().reindex(rows.index)
    return since.dt.days.between(1, threshold("plot-measured-twice", "days"))


plots = Table(
    "plots",
    "Each sample plot at each census",
    "แปลงตัวอย่าง",
    (
        CENSUS,
        _plot,
        stratum(fill_down=True),
        number(
            "area_m2",
            "The plot's area",
            "พื้นที่",
            "ขนาดแปลง",
            unit="m2",
            positive=True,
            shared=True,
            ranges=usually(4, 20_000, possible=(0.2, 1e6)),
        ),
        number(
            "sapling_area_m2",
            "The subplot on which saplings were counted, if not the whole plot",
            "พื้นที่แปลงไม้หนุ่ม",
            unit="m2",
            required=False,
            positive=True,
            shared=True,
            ranges=usually(1, 20_000, possible=(0.2, 1e6)),
        ),
    ),
    key=("census", "plot"),
    dated_by="census",
    checks=(
        RowRule("plot-area-changes", _area_changed("area_m2"), show=("census", "plot", "area_m2")),
        RowRule(
            "plot-area-changes/subplot", _area_changed("sapling_area_m2"), show=("census", "plot", "sapling_area_m2")
        ),
        RowRule("plot-measured-twice", _measured_again_soon, show=("census", "plot")),
        RowRule(
            "subplot-too-large",
            lambda rows: rows.sapling_area_m2 > rows.area_m2 * (1 + 1e-9),
            show=("plot", "area_m2", "sapling_area_m2"),
        ),
        plots_are_kept,
        NotInTheFuture(),
    ),
    also_reads=(land_changes,),
    references=(OF_A_STRATUM,),
)
_TAG = ("plot", "tag")
_STEM = (*_TAG, "stem")


def _outgrew(size: str, key: str, unit: str) -> RowRule:
    def broken(rows: pd.DataFrame) -> pd.Series:
        stems = rows[rows.tag.notna()].sort_values("census")
        since = stems.groupby(list(_STEM), observed=True, dropna=False)[["census", size]].diff().reindex(rows.index)
        return since[size] > threshold(key, unit) * np.maximum(since.census.dt.days / 365.25, 1)

    return RowRule(key, broken, show=("census", *_TAG, size))


def _too_slender(rows: pd.DataFrame) -> pd.Series:
    times, least = (threshold("stem-too-slender", name) for name in ("times", "m"))
    is_tree = ~rows.equation.isin([code for code in TREE_EQUATIONS if code.startswith(("bamboo", "palm", "liana"))])
    return is_tree & (rows.height_m > least) & (rows.height_m * 100 > times * rows.dbh_cm)


def _too_stout(rows: pd.DataFrame) -> pd.Series:
    short = rows.height_m * 100 < threshold("stem-too-stout", "times") * rows.dbh_cm
    return short & (rows.status == "live") & (rows.equation != "palm")


def _grown_from_nothing(table: Table, records: Records, findings: Findings) -> None:
    """A plot with no rows counts as bare, so a lost sheet passes for growth."""
    listed, stems = records[plots], records[table]
    largest = stems.dbh_cm.fillna(stems.d0_cm).fillna(0).groupby(records.parents(table, plots)).max()
    listed = listed.assign(largest=largest).sort_values("census")
    following = listed.groupby("plot", observed=True)[["census", "largest"]].shift(-1)
    years = np.maximum((following.census - listed.census).dt.days / 365.25, 1)
    grown = listed.largest.isna() & (following.largest > threshold("plot-was-empty", "cm") * years)
    findings.add("plot-was-empty", listed[grown], show=("census", "plot"))


trees = Table(
    "trees",
    "Each stem in each plot at each census. A measure that the equation does not use may be empty",
    "ต้นไม้",
    (
        CENSUS,
        _plot,
        text("tag", "The stem's tag", "หมายเลขต้น", "ต้นที่", "รหัสต้น", required=False),
        text("stem", "Tells apart the stems under one tag", "ลำต้นที่", "นางที่", "หมายเลขลำต้น", required=False),
        text("species", "Its species", "ชนิดไม้", "ชื่อพรรณไม้", required=False),
        code(
            "equation",
            "The allometric equation: one of these, or the project's own",
            "สมการ",
            codes=TREE_EQUATIONS,
            open_codes=True,
        ),
        number(
            "dbh_cm",
            "Diameter at 1.30 m",
            "เส้นผ่านศูนย์กลาง",
            "เส้นผ่าศูนย์กลาง",
            unit="cm",
            required=False,
            maximum=1000,
            siblings=dict.fromkeys(_GIRTHS, 1 / math.pi),
            ambiguous_aliases=("ความโต",),
            ranges=usually(0.1, 300),
        ),
        number(
            "height_m", "Height", "ความสูง", unit="m", required=False, maximum=120, shared=True, ranges=usually(0.05, 75)
        ),
        number(
            "d0_cm",
            "Diameter at the ground",
            "เส้นผ่านศูนย์กลางโคนต้น",
            unit="cm",
            required=False,
            maximum=1000,
            ranges=usually(0.1, 400),
        ),
        number(
            "wood_density",
            "Wood density",
            "ความหนาแน่นเนื้อไม้",
            unit="g/cm³",
            required=False,
            positive=True,
            maximum=1.5,
            shared=True,
            ranges=usually(0.1, 1.3),
        ),
        code(
            "status",
            "Whether it lives",
            "สถานะ",
            required=False,
            default="live",
            codes={"live": ("มีชีวิต", "เป็น", "alive"), "dead": ("ตาย",)},
        ),
        code(
            "transplanted",
            "Whether it was moved here grown; its roots then do not count",
            "ไม้ขุดล้อม",
            required=False,
            default="no",
            codes={"no": ("ไม่ใช่", "ไม่", "n", "false", "0"), "yes": ("ใช่", "y", "true", "1")},
        ),
    ),
    dated_by="census",
    checks=(
        RowRule(
            "tag-twice",
            lambda rows: rows.tag.notna() & repeated(rows, ["census", *_STEM]),
            show=("census", "plot", "tag"),
        ),
        _outgrew("dbh_cm", "stem-jumps", "cm"),
        _outgrew("height_m", "stem-jumps/height", "m"),
        RowRule("stem-too-slender", _too_slender, show=("plot", "tag", "dbh_cm", "height_m")),
        RowRule("stem-too-stout", _too_stout, show=("plot", "tag", "dbh_cm", "height_m")),
        RowRule("stem-changes-equation", changes("equation", _TAG), show=("census", *_TAG, "equation")),
        repeated_rows,
        _grown_from_nothing,
        *(tuple(Series(size, ("census", "plot"), same=_TAG) for size in ("dbh_cm", "d0_cm", "height_m"))),
    ),
    references=(Reference(("census", "plot"), plots),),
)


def parcel_joined(rows: pd.DataFrame) -> pd.Series:
    """For each count, its parcel's `joined`, which one of its rows may give for all."""
    return rows.joined.groupby(rows.parcel, observed=True).transform("max")


def _joins_on_two_days(rows: pd.DataFrame) -> pd.Series:
    return rows.joined.notna() & (rows.joined.groupby(rows.parcel, observed=True).transform("nunique") > 1)


tree_counts = Table(
    "tree_counts",
    "The living trees counted on each parcel, without seedlings, nipa or bamboo",
    "การนับต้นไม้",
    (
        date("When they were counted", "วันที่นับ", fill_down=True),
        text("parcel", "The parcel's id", "แปลงย่อย", "รหัสแปลง", "แปลง", fill_down=True),
        area_rai("The parcel's area", 0.1, 1000),
        number("trees", "How many", "จำนวนต้น", "จำนวนต้นไม้", ranges=usually(0, 100_000)),
        joined(),
    ),
    key=("date", "parcel"),
    dated_by="date",
    checks=(
        RowRule("joined-twice", _joins_on_two_days, show=("date", "parcel", "joined")),
        NotInTheFuture(),
        Series("trees", far=20),
    ),
)
