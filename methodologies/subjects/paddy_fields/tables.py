"""Rice fields, and what is put on farmland."""

import numpy as np
import pandas as pd

from methodologies.checks.completeness import Roster
from methodologies.checks.future_dates import NotInTheFuture
from methodologies.checks.repeats import repeated_rows
from methodologies.checks.series import Series
from methodologies.core.keys import overlapping
from methodologies.core.table import Column, Range, Reference, RowRule, Table
from methodologies.core.window import ONE_DAY
from methodologies.messages.rules import threshold
from methodologies.subjects.common import reaches
from methodologies.subjects.common.columns import (
    area_rai,
    code,
    date,
    day,
    differ_in_case,
    number,
    scenario,
    stratum,
    text,
    uncertainty_percent,
    usually,
)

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
COORDINATE_PLACES = 5  # about a metre
_DRY_DAYS = {"dry_over_180d": 180, "dry_over_365d": 365}


def field_id(required: bool = True, fill_down: bool = True) -> Column:
    return text("field_id", "The field's id", "รหัสแปลง", "แปลง", "field", required=required, fill_down=fill_down)


def season(required: bool = True, fill_down: bool = True) -> Column:
    meaning = "The season's name, such as 2024-wet"
    return text("season", meaning, "ฤดู", "ฤดูปลูก", "ฤดูกาล", required=required, fill_down=fill_down)


def rate_per_rai(meaning: str, ranges: tuple[Range, ...], required: bool = True) -> Column:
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
    checks=(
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
        Roster("field-vanishes", "field_id", (), "planting_date"),
        Series("area_rai", far=20),
        Series("area_rai", ("field_id",), far=8),
    ),
    reach=reaches.its_date,
)
OF_A_FIELD_SEASON = Reference(("field_id", "season"), field_seasons)


def plain_titles(rows: pd.DataFrame) -> pd.Series:
    return rows.land_title.astype("str").str.lower().str.replace(" ", "")


amendments = Table(
    "amendments",
    "Organic matter worked into each rice field",
    "วัสดุอินทรีย์",
    (
        field_id(),
        season(),
        scenario(),
        code("material", "What it was, and for straw how long before planting", "วัสดุ", "ชนิดวัสดุ", codes=_MATERIALS),
        rate_per_rai("Dry weight for straw, fresh weight for the rest", usually(0, 10_000)),
    ),
    references=(OF_A_FIELD_SEASON,),
    checks=(repeated_rows, Series("kg_per_rai", ("material",), low=True)),
    reach=reaches.its_harvest,
)

water_levels = Table(
    "water_levels",
    "The water level in each rice field",
    "ระดับน้ำ",
    (
        field_id(),
        date("When it was read", "วันที่วัด", fill_down=True),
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
    checks=(NotInTheFuture(),),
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
    references=(OF_A_FIELD_SEASON,),
    reach=reaches.its_harvest,
)
