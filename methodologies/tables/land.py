"""Strata, their soil and stated stocks, and what is burnt, displaced or drained."""

import pandas as pd

from methodologies.core.keys import first_alike
from methodologies.core.table import Column, Range, Reference, RowRule, Table
from methodologies.plausibility.repeats import repeated_rows
from methodologies.plausibility.series import Series
from methodologies.tables import reaches
from methodologies.tables.columns import (
    area_rai,
    code,
    date,
    day,
    in_order,
    joined,
    number,
    scenario,
    stratum,
    text,
    uncertainty_percent,
    usually,
)
from methodologies.tables.land_tests import NotInTheFuture, baseline_falls, changes_fit_the_strata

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

CENSUS = day("census", "The date of the census", "วันสำรวจ", "วันที่สำรวจ", "วันที่", "date", blocks=True)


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


strata = Table(
    "strata",
    "The parts of the project's land that are alike",
    "ชั้นภูมิ",
    (
        stratum(),
        area_rai("The stratum's area when it joins; 0 for one that `land_changes` makes", 0.1, 1_000_000),
        day("planted", "When it was planted", "วันปลูก", "วันที่ปลูก", required=False),
        joined(),
        number(
            "peat_depth_m",
            "Depth of the peat",
            "ความลึกพีต",
            unit="m",
            required=False,
            ranges=usually(0.05, 20, possible=(0, 50)),
        ),
        _bulk_density(usually(0.02, 0.6), required=False),
        _biomass_carbon("Carbon in the standing biomass"),
    ),
    key=("stratum",),
    series=(Series("area_rai", far=50), Series("biomass_tc_per_rai", far=20)),
)
OF_A_STRATUM = Reference(("stratum",), strata)

land_changes = Table(
    "land_changes",
    "Land that is stratified anew, or leaves the project",
    "การเปลี่ยนแปลงพื้นที่",
    (
        date("The day at whose end it takes effect"),
        area_rai("The area that moves", 0.02, 1_000_000, positive=True),
        text("from_stratum", "The stratum that it was in", "จากชั้นภูมิ", "ชั้นภูมิเดิม", "old_stratum", "from"),
        text(
            "to_stratum",
            "Its new stratum, listed in `strata` with an area of 0. Empty if the land leaves",
            "ไปยังชั้นภูมิ",
            "ชั้นภูมิใหม่",
            "ไปชั้นภูมิ",
            "new_stratum",
            "to",
            required=False,
        ),
        text("reason", "Why, such as fire, storm or sale", "เหตุผล", "สาเหตุ"),
    ),
    dated_by="date",
    references=tuple(Reference((name,), strata, ("stratum",)) for name in ("from_stratum", "to_stratum")),
    rules=(
        RowRule(
            "change-to-itself",
            lambda rows: rows.from_stratum.astype("str") == rows.to_stratum.astype("str"),
            show=("from_stratum", "to_stratum"),
        ),
    ),
    tests=(NotInTheFuture(), changes_fit_the_strata, repeated_rows),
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
        stratum(required=False),
    ),
    dated_by="date",
    references=(OF_A_STRATUM,),
    tests=(repeated_rows, NotInTheFuture()),
    series=(Series("biomass_t_per_rai", ("vegetation",), low=True),),
    reach=reaches.its_date,
    whole_with="strata",
)


def _depths_differ(rows: pd.DataFrame) -> pd.Series:
    return abs(rows.depth_cm - rows.depth_cm.to_numpy()[first_alike(rows, ["stratum"])]) > 1e-9


soil_samples = Table(
    "soil_samples",
    "Soil cores, a row for each whole core",
    "ตัวอย่างดิน",
    (
        CENSUS,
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
    references=(OF_A_STRATUM,),
    tests=(repeated_rows, NotInTheFuture()),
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
    rules=(
        RowRule("project-dead-wood", lambda rows: (rows.pool == "dead_wood") & (rows.scenario == "project")),
        RowRule("baseline-stock-falls", baseline_falls, show=("date", "stratum", "pool", "tco2e_per_rai")),
    ),
    references=(OF_A_STRATUM,),
    tests=(NotInTheFuture(lambda rows: rows.scenario == "project"),),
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
    tests=(repeated_rows, NotInTheFuture()),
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
        RowRule(
            "peat-fire-without-depth",
            lambda rows: (rows.scenario == "project") & (rows.event == "fire") & rows.burn_depth_m.isna(),
            show=("date", "stratum", "burn_depth_m"),
        ),
        in_order("date", "end_date"),
    ),
    references=(OF_A_STRATUM,),
    tests=(repeated_rows, NotInTheFuture(lambda rows: rows.scenario == "project")),
)


def burns(events: pd.DataFrame) -> pd.Series:
    return (events.event == "fire") | ((events.event == "clearing") & (events.scenario == "baseline"))
