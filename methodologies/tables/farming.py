"""Rice fields, and what is put on farmland."""

import re

import numpy as np
import pandas as pd

from methodologies.core.keys import first_alike, overlapping
from methodologies.core.table import Column, Range, Reference, RowRule, Table
from methodologies.core.window import ONE_DAY
from methodologies.plausibility.completeness import Roster, TotalsBesideDays
from methodologies.plausibility.repeats import repeated_rows
from methodologies.plausibility.series import Series
from methodologies.rules import threshold
from methodologies.tables import reaches
from methodologies.tables.columns import (
    area_rai,
    code,
    date,
    day,
    differ_in_case,
    number,
    percentage,
    scenario,
    stratum,
    text,
    uncertainty_percent,
    usually,
)
from methodologies.tables.land_tests import NotInTheFuture

# From the wettest to the driest.
WATER_REGIMES = {
    "continuous": ("ขังน้ำต่อเนื่อง", "continuous flooding"),
    "single_drainage": ("ระบายน้ำครั้งเดียว", "ระบายน้ำ 1 ครั้ง"),
    "multiple_drainage": ("เปียกสลับแห้ง", "ระบายน้ำหลายครั้ง", "AWD"),
}
_PRESEASONS = {
    "flooded_over_30d": ("ขังน้ำมากกว่า 30 วัน",),
    "dry_under_180d": ("ไม่ขังน้ำน้อยกว่า 180 วัน", "ขังน้ำน้อยกว่า 30 วัน"),
    "dry_over_180d": ("ไม่ขังน้ำมากกว่า 180 วัน",),
    "dry_over_365d": ("ไม่ขังน้ำมากกว่า 365 วัน",),
}
_MATERIALS = {
    "straw_under_30d": ("ไถกลบฟางน้อยกว่า 30 วัน",),
    "straw_over_30d": ("ไถกลบฟางมากกว่า 30 วัน",),
    "manure": ("ปุ๋ยคอก",),
    "compost": ("ปุ๋ยหมัก",),
    "green_manure": ("ปุ๋ยพืชสด",),
}
_FERTILIZERS = {
    "urea": ("ยูเรีย", "ปุ๋ยยูเรีย"),
    "synthetic": ("ปุ๋ยเคมี", "เคมี"),
    "organic": ("ปุ๋ยอินทรีย์", "อินทรีย์"),
    "limestone": ("หินปูน", "หินปูนบด"),
    "dolomite": ("โดโลไมต์", "โดโลไมท์"),
}
_MINERAL = {"type": ["urea", "synthetic"]}
COORDINATE_PLACES = 5  # about a metre
_DRY_DAYS = {"dry_over_180d": 180, "dry_over_365d": 365}


def field_id(required: bool = True, blocks: bool = True) -> Column:
    return text("field_id", "The field's id", "รหัสแปลง", "แปลง", "field", required=required, blocks=blocks)


def season(required: bool = True, blocks: bool = True) -> Column:
    meaning = "The season's name, such as 2024-wet"
    return text("season", meaning, "ฤดู", "ฤดูปลูก", "ฤดูกาล", required=required, blocks=blocks)


def _rate(meaning: str, ranges: tuple[Range, ...], required: bool = True) -> Column:
    return number("kg_per_rai", meaning, "อัตรา", "ปริมาณ", "rate", unit="kg_per_rai", required=required, ranges=ranges)


def _seasons_overlap(rows: pd.DataFrame) -> np.ndarray:
    # A field may be planted again on the day of its harvest.
    last = rows.harvest_date.to_numpy() - ONE_DAY
    return overlapping(rows.field_id.array.codes, rows.planting_date.to_numpy(), last)


def _cropped_too_lately(rows: pd.DataFrame) -> np.ndarray:
    """Claims of a dry spell that is longer than the time since the field's last harvest."""
    claims, field = rows.project_preseason.array, rows.field_id.array.codes
    claimed = np.array([_DRY_DAYS.get(code, 0) for code in claims.categories])[claims.codes]
    planted, harvested = rows.planting_date.to_numpy(), rows.harvest_date.to_numpy()
    broken = np.zeros(len(rows), bool)
    if claimed.any():
        order = np.argsort((field.astype(np.int64) << 36) + planted.view(np.int64), kind="stable")
        earlier, later = order[:-1], order[1:]
        dry = np.maximum((planted[later] - harvested[earlier]) / ONE_DAY, 0)
        broken[later] = (field[later] == field[earlier]) & (dry < claimed[later])
    return broken


field_seasons = Table(
    "field_seasons",
    "Each rice field in each season",
    "แปลงนาและฤดูปลูก",
    (
        field_id(),
        season(),
        area_rai("The area harvested", 0.05, 1000, shared=True),
        day("planting_date", "When it was planted", "วันปลูก", "วันที่ปลูก", "วันหว่าน"),
        day("harvest_date", "When it was harvested; this decides its vintage", "วันเก็บเกี่ยว", "วันที่เก็บเกี่ยว"),
        code("baseline_water", "The water regime without the project", "การจัดการน้ำกรณีฐาน", codes=WATER_REGIMES),
        code("project_water", "The water regime claimed", "การจัดการน้ำโครงการ", codes=WATER_REGIMES),
        code("baseline_preseason", "Water before planting, without the project", "น้ำก่อนปลูกกรณีฐาน", codes=_PRESEASONS),
        code("project_preseason", "Water before planting", "น้ำก่อนปลูกโครงการ", codes=_PRESEASONS),
        stratum(required=False),
        text("land_title", "The land document's number", "เลขที่เอกสารสิทธิ์", "เลขที่โฉนด", required=False),
        number(
            "latitude",
            "Degrees north",
            "ละติจูด",
            "lat",
            required=False,
            minimum=-90,
            maximum=90,
            shared=True,
            ranges=usually(5, 21),
        ),
        number(
            "longitude",
            "Degrees east",
            "ลองจิจูด",
            "lon",
            required=False,
            minimum=-180,
            maximum=180,
            shared=True,
            ranges=usually(97, 106),
        ),
    ),
    key=("field_id", "season"),
    dated_by="harvest_date",
    rules=(
        RowRule(
            "dates-out-of-order/season",
            lambda rows: rows.harvest_date <= rows.planting_date,
            show=("planting_date", "harvest_date"),
        ),
        RowRule("seasons-overlap", _seasons_overlap, show=("field_id", "season", "planting_date", "harvest_date")),
        RowRule(
            "long-season",
            lambda rows: rows.harvest_date - rows.planting_date > threshold("long-season", "days") * ONE_DAY,
            show=("field_id", "planting_date", "harvest_date"),
        ),
        RowRule("preseason-contradicted", _cropped_too_lately, show=("field_id", "season", "project_preseason")),
        RowRule("ids-differ-in-case", differ_in_case("field_id"), show=("field_id", "season")),
    ),
    tests=(Roster("field-vanishes", "field_id", (), "planting_date"),),
    series=(Series("area_rai", far=20), Series("area_rai", ("field_id",), far=8)),
    reach=reaches.its_date,
)
_OF_A_FIELD_SEASON = Reference(("field_id", "season"), field_seasons)


def plain_titles(rows: pd.DataFrame) -> pd.Series:
    return rows.land_title.astype("str").str.lower().str.replace(" ", "")


def nitrogen_in(formulas: pd.Series) -> np.ndarray:
    """The percentage of N in each N-P-K formula, such as 16 in 16-20-0."""
    number = r"\s*(\d{1,2}(?:\.\d+)?)\s*"
    found = (re.fullmatch(rf"{number}[-–]{number}[-–]{number}(\+.*)?", f) for f in formulas.array.categories)
    return np.array([*(float(match[1]) if match else np.nan for match in found), np.nan])[formulas.array.codes]


def _lacks_nitrogen(rows: pd.DataFrame) -> pd.Series:
    applied = (rows.amount_kg > 0) | (rows.kg_per_rai > 0)
    return rows.type.isin(["synthetic", "organic"]) & rows.n_percent.isna() & rows.formula.isna() & applied


def _is_urea(rows: pd.DataFrame) -> np.ndarray:
    nitrogen = np.fmax(rows.n_percent.to_numpy(), nitrogen_in(rows.formula))
    return (rows.type != "urea").to_numpy() & (nitrogen >= threshold("urea-not-typed", "n_percent"))


fertilizer_logs = Table(
    "fertilizer_logs",
    "Fertilizer and lime applied: by field and season for rice, else by date",
    "บันทึกการใส่ปุ๋ย",
    (
        date("When it was applied (not for rice)", "วันที่ใส่ปุ๋ย", required=False, month="first"),
        field_id(required=False),
        season(required=False),
        scenario(),
        code("type", "What was applied", "ชนิดปุ๋ย", "ประเภทปุ๋ย", "ชนิด", "ประเภท", codes=_FERTILIZERS),
        number(
            "amount_kg", "The whole amount", "ปริมาณ", "น้ำหนัก", unit="kg", required=False, ranges=usually(0, 50_000_000)
        ),
        _rate(
            "The amount on each rai (rice only)", usually(0, 500, where=_MINERAL) + usually(0, 10_000), required=False
        ),
        number(
            "n_percent",
            "Its nitrogen content",
            "ไนโตรเจน (%)",
            unit="%",
            required=False,
            maximum=100,
            ranges=percentage(1, 50, where=_MINERAL) + usually(0, 15),
        ),
        text("formula", "N-P-K, such as 16-20-0", "สูตรปุ๋ย", "สูตร", required=False),
    ),
    dated_by="date",
    rules=(
        RowRule(
            "amount-or-rate",
            lambda rows: rows.amount_kg.isna() == rows.kg_per_rai.isna(),
            show=("amount_kg", "kg_per_rai"),
        ),
        RowRule("no-nitrogen-content", _lacks_nitrogen, show=("type",)),
        RowRule(
            "not-a-formula", lambda rows: rows.formula.notna() & np.isnan(nitrogen_in(rows.formula)), show=("formula",)
        ),
        RowRule(
            "nitrogen-disagrees",
            lambda rows: abs(rows.n_percent - nitrogen_in(rows.formula)) >= 1,
            show=("n_percent", "formula"),
        ),
        RowRule("urea-not-typed", _is_urea, show=("type", "n_percent", "formula")),
    ),
    references=(_OF_A_FIELD_SEASON,),
    tests=(repeated_rows, TotalsBesideDays("type", "amount_kg")),
    series=(Series("amount_kg", ("type",), far=20, low=True), Series("kg_per_rai", ("type",), low=True)),
    reach=reaches.its_harvest_or_year,
)

amendments = Table(
    "amendments",
    "Organic matter worked into each rice field",
    "วัสดุอินทรีย์",
    (
        field_id(),
        season(),
        scenario(),
        code("material", "What it was, and for straw how long before planting", "วัสดุ", "ชนิดวัสดุ", codes=_MATERIALS),
        _rate("Dry weight for straw, fresh weight for the rest", usually(0, 10_000)),
    ),
    references=(_OF_A_FIELD_SEASON,),
    tests=(repeated_rows,),
    series=(Series("kg_per_rai", ("material",), low=True),),
    reach=reaches.its_harvest,
)

water_levels = Table(
    "water_levels",
    "The water level in each rice field",
    "ระดับน้ำ",
    (
        field_id(),
        date("When it was read", "วันที่วัด", blocks=True),
        number(
            "level_cm",
            "Negative is below the soil surface",
            "ระดับน้ำ",
            unit="cm",
            minimum=None,
            logged=True,
            ranges=usually(-100, 100, possible=(-300, 500)),
        ),
    ),
    dated_by="date",
    references=(Reference(("field_id",), field_seasons),),
    tests=(NotInTheFuture(),),
    reach=reaches.until_any_harvest,
)

model_outputs = Table(
    "model_outputs",
    "What a process model such as DNDC or DayCent gives for each field and season",
    "ผลจากแบบจำลอง",
    (
        field_id(),
        season(),
        scenario(),
        number("ch4_t", "Methane from the whole field", "มีเทน", unit="t", ranges=usually(0, 1000)),
        number(
            "n2o_t",
            "Nitrous oxide from the whole field",
            "ไนตรัสออกไซด์",
            unit="t",
            required=False,
            ranges=usually(0, 10),
        ),
        uncertainty_percent(),
    ),
    key=("field_id", "season", "scenario"),
    references=(_OF_A_FIELD_SEASON,),
    reach=reaches.its_harvest,
)

CLOSURE = ("stratum", "season", "scenario", "plot", "date", "chamber")
FEWEST_SAMPLES = 3


def _too_few_samples(rows: pd.DataFrame) -> np.ndarray:
    closure = first_alike(rows, CLOSURE)
    return np.bincount(closure)[closure] < FEWEST_SAMPLES


chamber_samples = Table(
    "chamber_samples",
    "Gas samples from closed chambers, a row for each sample",
    "ตัวอย่างก๊าซจากกล่องปิด",
    (
        stratum(blocks=True),
        season(),
        scenario(),
        text("plot", "The replicate plot's id", "แปลงตัวอย่าง", "แปลงทดลอง", "ซ้ำ", blocks=True),
        date("When it was sampled", "วันที่เก็บตัวอย่าง", blocks=True),
        text("chamber", "The chamber, where a plot has several", "กล่อง", required=False, blocks=True),
        number(
            "minutes", "Time since the chamber was closed", "นาที", "เวลา (นาที)", unit="min", ranges=usually(0, 1440)
        ),
        number("ch4_ppm", "Methane", "มีเทน", unit="ppm", minimum=None, ranges=usually(-20, 500, possible=(-500, 1e6))),
        number(
            "n2o_ppm",
            "Nitrous oxide",
            "ไนตรัสออกไซด์",
            unit="ppm",
            minimum=None,
            required=False,
            ranges=usually(-5, 100, possible=(-100, 1e6)),
        ),
        number(
            "temperature_c",
            "The air in the chamber",
            "อุณหภูมิ (°C)",
            "อุณหภูมิ",
            unit="°C",
            maximum=70,
            shared=True,
            ranges=usually(1, 60, zero_is_none=False),
        ),
        number(
            "height_cm",
            "The chamber's headspace",
            "ความสูง",
            "ความสูงกล่อง",
            unit="cm",
            required=False,
            positive=True,
            shared=True,
            ranges=usually(5, 200, possible=(1, 500)),
        ),
        number(
            "volume_l",
            "Its volume, in place of a height",
            "ปริมาตร",
            unit="l",
            required=False,
            positive=True,
            shared=True,
            ranges=usually(1, 2000, possible=(0.05, 20_000)),
        ),
        number(
            "area_m2",
            "Its base, with the volume",
            "พื้นที่ฐาน",
            unit="m2",
            required=False,
            positive=True,
            shared=True,
            ranges=usually(0.005, 2, possible=(0.0005, 20)),
        ),
        number(
            "pressure_kpa",
            "Air pressure",
            "ความดัน",
            unit="kpa",
            required=False,
            minimum=50,
            maximum=120,
            shared=True,
            ranges=usually(75, 108),
        ),
    ),
    key=(*CLOSURE, "minutes"),
    dated_by="date",
    rules=(
        RowRule("no-chamber-size", lambda rows: rows.height_cm.isna() & (rows.volume_l.isna() | rows.area_m2.isna())),
        RowRule(
            "too-few-samples",
            _too_few_samples,
            show=("plot", "date", "chamber"),
            arguments={"fewest": FEWEST_SAMPLES},
        ),
        RowRule(
            "negative-concentration",
            lambda rows: (rows.ch4_ppm < 0) | (rows.n2o_ppm < 0),
            show=("ch4_ppm", "n2o_ppm"),
        ),
    ),
    references=(Reference(("stratum", "season"), field_seasons),),
    tests=(Roster("chamber-vanishes", "chamber", CLOSURE[:4], "date"), NotInTheFuture()),
    series=(Series("ch4_ppm", ("scenario", "minutes"), far=50), Series("height_cm", far=4, low=True)),
    reach=reaches.its_harvest,
)
