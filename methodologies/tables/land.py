"""Strata, the carbon measured on them, and what is burnt, displaced or drained."""

import math

import pandas as pd

from methodologies.core.keys import first_alike, repeated
from methodologies.core.table import Column, Reference, RowRule, Table
from methodologies.tables import slips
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


def _bulk_density(required: bool) -> Column:
    return number("bulk_density_g_cm3", "Dry bulk density", "ความหนาแน่นรวม", unit="g_cm3", required=required,
                  positive=True, maximum=2.65)  # fmt: skip


def _biomass_carbon(meaning: str) -> Column:
    return number("biomass_tc_per_rai", meaning, "คาร์บอนในมวลชีวภาพ", unit="tc_per_rai", required=False)


burning = Table(
    "burning",
    "Fires in the project's area",
    "การเผา",
    (
        date("When it burnt", "วันที่เผา", month="first"),
        area_rai("The area burnt"),
        number("biomass_t_per_rai", "Dry fuel on the ground", "มวลชีวภาพ", unit="t_per_rai"),
        code("vegetation", "What burnt", "ชนิดพืช", "ประเภทพืช", codes=_VEGETATION),
        number("combustion_factor", "The share that burnt, in place of the default", "สัดส่วนการเผาไหม้",
               required=False, maximum=1),
    ),
    dated_by="date",
)  # fmt: skip

strata = Table(
    "strata",
    "The parts of the project's land that are alike",
    "ชั้นภูมิ",
    (
        stratum(),
        area_rai("The stratum's area"),
        day("planted", "When it was planted", "วันปลูก", "วันที่ปลูก", required=False),
        number("peat_depth_m", "Depth of the peat", "ความลึกพีต", unit="m", required=False),
        _bulk_density(required=False),
        _biomass_carbon("Carbon in the standing biomass"),
    ),
    key=("stratum",),
)
_OF_A_STRATUM = Reference(("stratum",), strata)

plots = Table(
    "plots",
    "Each sample plot at each census",
    "แปลงตัวอย่าง",
    (
        _census,
        _plot,
        stratum(blocks=True),
        number("area_m2", "The plot's area", "พื้นที่", "ขนาดแปลง", unit="m2", positive=True, shared=True),
    ),
    key=("census", "plot"),
    dated_by="census",
    rules=(slips.plot_area_changes,),
    references=(_OF_A_STRATUM,),
)

trees = Table(
    "trees",
    "Each stem in each plot at each census. A measure that the equation does not use may be empty",
    "ต้นไม้",
    (
        _census,
        _plot,
        text("tag", "The stem's tag", "หมายเลขต้น", "ต้นที่", "รหัสต้น", required=False),
        text("species", "Its species", "ชนิดไม้", "ชื่อพรรณไม้", required=False),
        code("equation", "The allometric equation: one of these, or the project's own", "สมการ",
             codes=TREE_EQUATIONS, open_codes=True),
        number("dbh_cm", "Diameter at 1.30 m", "เส้นผ่านศูนย์กลาง", "เส้นผ่าศูนย์กลาง", unit="cm", required=False,
               maximum=1000, siblings=dict.fromkeys(_GIRTHS, 1 / math.pi), vague=("ความโต",)),
        number("height_m", "Height", "ความสูง", unit="m", required=False, maximum=120, shared=True),
        number("d0_cm", "Diameter at the ground", "เส้นผ่านศูนย์กลางโคนต้น", unit="cm", required=False,
               maximum=1000),
        number("wood_density", "Wood density", "ความหนาแน่นเนื้อไม้", unit="g/cm³", required=False,
               positive=True, maximum=1.5, shared=True),
        code("status", "Whether it lives", "สถานะ", required=False, default="live",
             codes={"live": ("มีชีวิต", "เป็น", "alive"), "dead": ("ตาย",)}),
        code("transplanted", "Whether it was moved here grown; its roots then do not count", "ไม้ขุดล้อม",
             required=False, default="no",
             codes={"no": ("ไม่ใช่", "ไม่", "n", "false", "0"), "yes": ("ใช่", "y", "true", "1")}),
    ),
    dated_by="census",
    rules=(
        RowRule(
            "tag-twice",
            lambda rows: rows.tag.notna() & repeated(rows, ["census", "plot", "tag"]),
            show=("census", "plot", "tag"),
        ),
        slips.stem_jumps,
        slips.stem_too_stout,
    ),
    references=(Reference(("census", "plot"), plots),),
)  # fmt: skip

tree_counts = Table(
    "tree_counts",
    "The living trees counted on each parcel, without seedlings, nipa or bamboo",
    "การนับต้นไม้",
    (
        date("When they were counted", "วันที่นับ", blocks=True),
        text("parcel", "The parcel's id", "แปลงย่อย", "รหัสแปลง", "แปลง", blocks=True),
        area_rai("The parcel's area"),
        number("trees", "How many", "จำนวนต้น", "จำนวนต้นไม้"),
    ),
    key=("date", "parcel"),
    dated_by="date",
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
        number("organic_carbon_percent", "Organic carbon", "อินทรีย์คาร์บอน (%)", unit="%", maximum=100),
        _bulk_density(required=True),
        number("depth_cm", "The core's depth", "ความลึก", unit="cm", positive=True, shared=True),
    ),
    dated_by="census",
    rules=(RowRule("depths-differ", _depths_differ, show=("census", "stratum", "depth_cm")),),
    references=(_OF_A_STRATUM,),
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
        number("tco2e_per_rai", "The stock", "คาร์บอนสะสม", "stock", unit="tco2e_per_rai"),
        uncertainty_percent(required=False),
    ),
    key=("date", "stratum", "pool", "scenario"),
    dated_by="date",
    rules=(
        RowRule("project-dead-wood", lambda rows: (rows.pool == "dead_wood") & (rows.scenario == "project")),
        slips.share_for_percent("uncertainty_percent"),
    ),
    references=(_OF_A_STRATUM,),
)

displacement = Table(
    "displacement",
    "Land outside the project that was cleared for farming which the project displaced",
    "การย้ายกิจกรรมการเกษตร",
    (
        date("When it was cleared", month="first"),
        area_rai("The area cleared"),
        number("tree_biomass_t_per_rai", "Dry trees above ground", "มวลชีวภาพต้นไม้", unit="t_per_rai"),
        number("shrub_biomass_t_per_rai", "Dry shrubs above ground", "มวลชีวภาพไม้พุ่ม", unit="t_per_rai",
               required=False),
        number("soil_loss_tc_per_rai", "Soil carbon lost", "คาร์บอนในดินที่สูญเสีย", unit="tc_per_rai",
               required=False),
    ),
    dated_by="date",
)  # fmt: skip

peat_events = Table(
    "peat_events",
    "Fire, clearing, logging and drainage on peat: the validated baseline, what happened, and leakage",
    "เหตุการณ์ในป่าพรุ",
    (
        scenario(leakage=("การรั่วไหล", "นอกขอบเขต")),
        date("When it happened; a drainage's first day", month="first"),
        stratum(),
        code("event", "What happened", "เหตุการณ์", codes=_PEAT_EVENTS),
        area_rai("The area affected"),
        code("land_use", "What drained land is used for", "การใช้ที่ดิน", codes=_LAND_USES, required=False),
        number("burn_depth_m", "How deep the peat burnt", "ความลึกที่ไหม้", unit="m", required=False),
        number("fraction_burnt", "The share of the biomass that burnt", "สัดส่วนที่ไหม้", required=False,
               default=1, maximum=1),
        _biomass_carbon("In place of the stratum's; for logging, the carbon lost"),
        day("end_date", "A drainage's last day", "วันสิ้นสุด", required=False, month="last"),
    ),
    dated_by="date",
    rules=(
        RowRule("baseline-logging", lambda rows: (rows.scenario == "baseline") & (rows.event == "logging")),
        RowRule(
            "drainage-without-land-use",
            lambda rows: (rows.event == "drainage") & rows.land_use.isna(),
            arguments={"choices": ', '.join(_LAND_USES)},
        ),
        RowRule(
            "burn-depth-unused",
            lambda rows: (rows.burn_depth_m > 0) & ~burns(rows),
            show=("scenario", "event", "burn_depth_m"),
        ),
        in_order("date", "end_date"),
    ),
    references=(_OF_A_STRATUM,),
)  # fmt: skip


def burns(events: pd.DataFrame) -> pd.Series:
    return (events.event == "fire") | ((events.event == "clearing") & (events.scenario == "baseline"))
