"""Strata, the carbon measured on them, and what is burnt, displaced or drained."""

import math

import numpy as np
import pandas as pd

from methodologies.core.keys import first_alike, repeated
from methodologies.core.table import Column, Range, Reference, RowRule, Table
from methodologies.core.vintage import Records
from methodologies.findings import Findings
from methodologies.plausibility.completeness import Roster
from methodologies.plausibility.repeats import repeated_rows
from methodologies.plausibility.series import Series, changes
from methodologies.rules import threshold
from methodologies.tables.columns import (
    area_rai,
    code,
    date,
    day,
    in_order,
    number,
    scenario,
    stratum,
    text,
    uncertainty_percent,
    usually,
)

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
_VEGETATION = {
    "crop_residue": ("เศษวัสดุการเกษตร", "ฟางข้าว", "ตอซัง"),
    "tropical_forest": ("ป่าเขตร้อน",),
    "other_forest": ("ป่าอื่น",),
}
_POOLS = {"tree": ("ต้นไม้",), "sapling": ("ไม้หนุ่ม",), "soil": ("ดิน",), "dead_wood": ("ไม้ตาย",)}
_PEAT_EVENTS = {
    "fire": ("ไฟไหม้", "ไฟป่า"),
    "clearing": ("แผ้วถาง",),
    "logging": ("ตัดไม้",),
    "drainage": ("ระบายน้ำ",),
}
_LAND_USES = {
    "forest": ("ป่า",),
    "plantation": ("สวนป่า",),
    "acacia": ("กระถินเทพา", "อะเคเซีย"),
    "oil_palm": ("ปาล์มน้ำมัน",),
    "sago": ("สาคู",),
    "cropland": ("พืชไร่",),
    "paddy": ("นาข้าว",),
    "grassland": ("ทุ่งหญ้า",),
}
_GIRTHS = ("girth", "gbh", "cbh", "circumference", "เส้นรอบวง", "ความโต")

_census = day("census", "The date of the census", "วันสำรวจ", "วันที่สำรวจ", "วันที่", "date", blocks=True)
_plot = text("plot", "The sample plot's id", "แปลงตัวอย่าง", "รหัสแปลง", "แปลง", "plot_id", blocks=True)


def _bulk_density(ranges: tuple[Range, ...], required: bool) -> Column:
    return number(
        "bulk_density_g_cm3",
        "Dry bulk density",
        "ความหนาแน่นรวม",
        unit="g_cm3",
        required=required,
        positive=True,
        maximum=2.65,
        ranges=ranges,
    )


def _biomass_carbon(meaning: str) -> Column:
    return number(
        "biomass_tc_per_rai",
        meaning,
        "คาร์บอนในมวลชีวภาพ",
        unit="tc_per_rai",
        required=False,
        ranges=usually(0, 80, possible=(0, 400)),
    )


burning = Table(
    "burning",
    "Fires in the project's area",
    "การเผา",
    (
        date("When it burnt", "วันที่เผา", month="first"),
        area_rai("The area burnt", 0.02, 100_000),
        number(
            "biomass_t_per_rai",
            "Dry fuel on the ground",
            "มวลชีวภาพ",
            unit="t_per_rai",
            ranges=usually(0.02, 100, possible=(0, 800)),
        ),
        code("vegetation", "What burnt", "ชนิดพืช", "ประเภทพืช", codes=_VEGETATION),
        number(
            "combustion_factor",
            "The share that burnt, in place of the default",
            "สัดส่วนการเผาไหม้",
            required=False,
            maximum=1,
            ranges=usually(0.05, 1),
        ),
    ),
    dated_by="date",
    tests=(repeated_rows,),
    series=(Series("biomass_t_per_rai", ("vegetation",), low=True),),
)

strata = Table(
    "strata",
    "The parts of the project's land that are alike",
    "ชั้นภูมิ",
    (
        stratum(),
        area_rai("The stratum's area", 0.1, 1_000_000),
        day("planted", "When it was planted", "วันปลูก", "วันที่ปลูก", required=False),
        number(
            "peat_depth_m",
            "Depth of the peat",
            "ความลึกพีต",
            unit="m",
            required=False,
            ranges=usually(0.05, 20, possible=(0, 50)),
        ),
        _bulk_density(usually(0.02, 2), required=False),
        _biomass_carbon("Carbon in the standing biomass"),
    ),
    key=("stratum",),
    series=(Series("area_rai", far=50), Series("biomass_tc_per_rai", far=20)),
)
_OF_A_STRATUM = Reference(("stratum",), strata)


def _area_changed(rows: pd.DataFrame) -> np.ndarray:
    return ~np.isclose(rows.area_m2, rows.area_m2.to_numpy()[first_alike(rows, ["plot"])], rtol=0.01)


plots = Table(
    "plots",
    "Each sample plot at each census",
    "แปลงตัวอย่าง",
    (
        _census,
        _plot,
        stratum(blocks=True),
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
    ),
    key=("census", "plot"),
    dated_by="census",
    rules=(RowRule("plot-area-changes", _area_changed, show=("census", "plot", "area_m2")),),
    tests=(Roster("plot-vanishes", "plot", ("stratum",), "census"),),
    references=(_OF_A_STRATUM,),
)
_STEM = ("plot", "tag")


def _outgrew_its_last_census(rows: pd.DataFrame) -> pd.Series:
    stems = rows[rows.tag.notna()].sort_values("census")
    since = stems.groupby(list(_STEM), observed=True)[["census", "dbh_cm"]].diff().reindex(rows.index)
    return since.dbh_cm > threshold("stem-jumps", "cm") * np.maximum(since.census.dt.days / 365.25, 1)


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
        _census,
        _plot,
        text("tag", "The stem's tag", "หมายเลขต้น", "ต้นที่", "รหัสต้น", required=False),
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
            vague=("ความโต",),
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
    rules=(
        RowRule(
            "tag-twice",
            lambda rows: rows.tag.notna() & repeated(rows, ["census", "plot", "tag"]),
            show=("census", "plot", "tag"),
        ),
        RowRule("stem-jumps", _outgrew_its_last_census, show=("census", "plot", "tag", "dbh_cm")),
        RowRule("stem-too-stout", _too_stout, show=("plot", "tag", "dbh_cm", "height_m")),
        RowRule("stem-changes-equation", changes("equation", _STEM), show=("census", *_STEM, "equation")),
    ),
    references=(Reference(("census", "plot"), plots),),
    tests=(repeated_rows, _grown_from_nothing),
    series=tuple(Series(size, ("census", "plot"), same=_STEM) for size in ("dbh_cm", "d0_cm", "height_m")),
)

tree_counts = Table(
    "tree_counts",
    "The living trees counted on each parcel, without seedlings, nipa or bamboo",
    "การนับต้นไม้",
    (
        date("When they were counted", "วันที่นับ", blocks=True),
        text("parcel", "The parcel's id", "แปลงย่อย", "รหัสแปลง", "แปลง", blocks=True),
        area_rai("The parcel's area", 0.1, 1000),
        number("trees", "How many", "จำนวนต้น", "จำนวนต้นไม้", ranges=usually(0, 100_000)),
    ),
    key=("date", "parcel"),
    dated_by="date",
    series=(Series("trees", far=20),),
)


def _depths_differ(rows: pd.DataFrame) -> pd.Series:
    return abs(rows.depth_cm - rows.depth_cm.to_numpy()[first_alike(rows, ["stratum"])]) > 1e-9


soil_samples = Table(
    "soil_samples",
    "Soil cores, a row for each whole core",
    "ตัวอย่างดิน",
    (
        _census,
        stratum(blocks=True),
        number(
            "organic_carbon_percent",
            "Organic carbon",
            "อินทรีย์คาร์บอน (%)",
            unit="%",
            maximum=100,
            ranges=usually(0.05, 60, zero_is_none=False),
        ),
        _bulk_density(usually(0.05, 2), required=True),
        number(
            "depth_cm",
            "The core's depth",
            "ความลึก",
            unit="cm",
            positive=True,
            shared=True,
            ranges=usually(5, 200, possible=(1, 2000)),
        ),
    ),
    dated_by="census",
    rules=(RowRule("depths-differ", _depths_differ, show=("census", "stratum", "depth_cm")),),
    references=(_OF_A_STRATUM,),
    tests=(repeated_rows,),
    series=(
        Series("organic_carbon_percent", ("stratum",), far=5, low=True),
        Series("bulk_density_g_cm3", ("stratum",), far=5, low=True),
    ),
)

carbon_stocks = Table(
    "carbon_stocks",
    "Stocks known from another survey or from the project design document",
    "ปริมาณคาร์บอนสะสม",
    (
        date("The day at whose end the stock stands", blocks=True),
        stratum(blocks=True),
        code("pool", "The carbon pool", "แหล่งสะสมคาร์บอน", codes=_POOLS),
        scenario(),
        number(
            "tco2e_per_rai",
            "The stock",
            "คาร์บอนสะสม",
            "stock",
            unit="tco2e_per_rai",
            ranges=usually(0, 1500, possible=(0, 15_000), where={"pool": ["soil"]})
            + usually(0, 300, possible=(0, 1500)),
        ),
        uncertainty_percent(required=False),
    ),
    key=("date", "stratum", "pool", "scenario"),
    dated_by="date",
    rules=(RowRule("project-dead-wood", lambda rows: (rows.pool == "dead_wood") & (rows.scenario == "project")),),
    references=(_OF_A_STRATUM,),
    series=(Series("tco2e_per_rai", ("date", "pool", "scenario"), far=20, low=True),),
)

displacement = Table(
    "displacement",
    "Land outside the project that was cleared for farming which the project displaced",
    "การย้ายกิจกรรมการเกษตร",
    (
        date("When it was cleared", month="first"),
        area_rai("The area cleared", 0.02, 100_000),
        number(
            "tree_biomass_t_per_rai",
            "Dry trees above ground",
            "มวลชีวภาพต้นไม้",
            unit="t_per_rai",
            ranges=usually(0.02, 170, possible=(0, 800)),
        ),
        number(
            "shrub_biomass_t_per_rai",
            "Dry shrubs above ground",
            "มวลชีวภาพไม้พุ่ม",
            unit="t_per_rai",
            required=False,
            ranges=usually(0, 30, possible=(0, 800)),
        ),
        number(
            "soil_loss_tc_per_rai",
            "Soil carbon lost",
            "คาร์บอนในดินที่สูญเสีย",
            unit="tc_per_rai",
            required=False,
            ranges=usually(0, 100, possible=(0, 4000)),
        ),
    ),
    dated_by="date",
    tests=(repeated_rows,),
)

peat_events = Table(
    "peat_events",
    "Fire, clearing, logging and drainage on peat: the validated baseline, what happened, and leakage",
    "เหตุการณ์ในป่าพรุ",
    (
        scenario(leakage=("การรั่วไหล", "นอกขอบเขต")),
        date("When it happened; a drainage's first day", month="first"),
        stratum(),
        code("event", "What happened", "เหตุการณ์", codes=_PEAT_EVENTS),
        area_rai("The area affected", 0.02, 100_000),
        code("land_use", "What drained land is used for", "การใช้ที่ดิน", codes=_LAND_USES, required=False),
        number(
            "burn_depth_m", "How deep the peat burnt", "ความลึกที่ไหม้", unit="m", required=False, ranges=usually(0.01, 1.5)
        ),
        number(
            "fraction_burnt",
            "The share of the biomass that burnt",
            "สัดส่วนที่ไหม้",
            required=False,
            default=1,
            maximum=1,
            ranges=usually(0.01, 1),
        ),
        _biomass_carbon("In place of the stratum's; for logging, the carbon lost"),
        day("end_date", "A drainage's last day", "วันสิ้นสุด", required=False, month="last"),
    ),
    dated_by="date",
    rules=(
        RowRule("baseline-logging", lambda rows: (rows.scenario == "baseline") & (rows.event == "logging")),
        RowRule(
            "drainage-without-land-use",
            lambda rows: (rows.event == "drainage") & rows.land_use.isna(),
            arguments={"choices": ", ".join(_LAND_USES)},
        ),
        RowRule(
            "burn-depth-unused",
            lambda rows: (rows.burn_depth_m > 0) & ~burns(rows),
            show=("scenario", "event", "burn_depth_m"),
        ),
        in_order("date", "end_date"),
    ),
    references=(_OF_A_STRATUM,),
    tests=(repeated_rows,),
)


def burns(events: pd.DataFrame) -> pd.Series:
    return (events.event == "fire") | ((events.event == "clearing") & (events.scenario == "baseline"))
