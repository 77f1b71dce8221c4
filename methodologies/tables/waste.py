"""Solid waste, wastewater, herds and gas leaks."""

import numpy as np
import pandas as pd

from methodologies.core.keys import first_alike, overlapping
from methodologies.core.table import Column, RowRule, Table
from methodologies.plausibility.completeness import TotalsBesideDays
from methodologies.plausibility.repeats import repeated_rows
from methodologies.plausibility.series import Series, alone_in_its_month
from methodologies.tables import reaches
from methodologies.tables.columns import (
    code,
    date,
    day,
    differ_in_case,
    in_order,
    number,
    scenario,
    text,
    uncertainty_percent,
    usually,
)

_WASTE_TYPES = {
    "food": ("เศษอาหาร", "อาหาร"),
    "garden": ("กิ่งไม้ใบไม้",),
    "paper": ("กระดาษ",),
    "wood": ("ไม้",),
    "textile": ("สิ่งทอ", "ผ้า"),
    "nappies": ("ผ้าอ้อม",),
    "rubber": ("ยางและหนัง", "ยาง"),
    "plastic": ("พลาสติก",),
    "metal": ("โลหะ",),
    "glass": ("แก้ว",),
    "other": ("อื่นๆ",),
}
_ANIMALS = {
    "boar": ("พ่อพันธุ์", "สุกรพ่อพันธุ์"),
    "sow": ("แม่พันธุ์", "สุกรแม่พันธุ์"),
    "fattener": ("สุกรขุน", "ขุน"),
    "nursery": ("สุกรอนุบาล", "อนุบาล"),
}
_COMPONENTS = {
    "valve": ("วาล์ว",),
    "pump_seal": ("ซีลปั๊ม",),
    "connector": ("ข้อต่อ",),
    "flange": ("หน้าแปลน",),
    "open_ended_line": ("ท่อปลายเปิด",),
    "other": ("อื่นๆ",),
}
_MONTHS = {"date_precision": ["month"]}


def _waste_type(meaning: str, required: bool) -> Column:
    return code("waste_type", meaning, "ประเภทขยะ", "ชนิดขยะ", codes=_WASTE_TYPES, required=required)


lab_samples = Table(
    "lab_samples",
    "Chemical oxygen demand of the wastewater, before and after treatment",
    "ผลวิเคราะห์น้ำเสีย",
    (
        date("When it was sampled", "วันที่เก็บตัวอย่าง", month="first"),
        number(
            "cod_in_mg_l",
            "COD going in",
            "ซีโอดีขาเข้า",
            "COD ขาเข้า",
            unit="mg_l",
            ranges=usually(50, 300_000, possible=(0, 3e6)),
        ),
        number(
            "cod_out_mg_l",
            "COD coming out",
            "ซีโอดีขาออก",
            "COD ขาออก",
            unit="mg_l",
            ranges=usually(5, 300_000, possible=(0, 3e6), zero_is_none=False),
        ),
    ),
    dated_by="date",
    rules=(
        RowRule("cod-rises", lambda rows: rows.cod_out_mg_l > rows.cod_in_mg_l, show=("cod_in_mg_l", "cod_out_mg_l")),
    ),
    tests=(repeated_rows,),
    series=(Series("cod_in_mg_l", far=5, low=True), Series("cod_out_mg_l", low=True)),
    reach=reaches.its_date,
)

waste_logs = Table(
    "waste_logs",
    "Waste taken in",
    "บันทึกปริมาณขยะ",
    (
        date("When it came", month="first", blocks=True),
        number(
            "weight_t",
            "Wet weight",
            "น้ำหนัก",
            "ปริมาณ",
            "ปริมาณขยะ",
            unit="t",
            ranges=usually(0, 200_000, where=_MONTHS) + usually(0, 15_000),
        ),
        _waste_type("Empty for mixed waste, which the latest composition survey splits", required=False),
    ),
    dated_by="date",
    tests=(repeated_rows, TotalsBesideDays("waste_type", "weight_t")),
    series=(Series("weight_t", ("waste_type",), is_log=True, apart=alone_in_its_month),),
    reach=reaches.its_date,
)


def _survey_does_not_add_up(rows: pd.DataFrame) -> np.ndarray:
    sums = np.bincount(first_alike(rows, ["date"]), rows.percent, minlength=len(rows))
    return (abs(sums - 100).round(9) > 1) & ~rows.date.duplicated().to_numpy()


waste_composition = Table(
    "waste_composition",
    "Surveys of what mixed waste is made of",
    "องค์ประกอบขยะ",
    (
        date("The survey's date", "วันที่สำรวจ", month="first", blocks=True),
        _waste_type("The kind of waste", required=True),
        number(
            "percent",
            "Its share of the wet weight",
            "ร้อยละ",
            "สัดส่วน (%)",
            "%",
            unit="%",
            maximum=100,
            ranges=usually(0, 100),
        ),
    ),
    key=("date", "waste_type"),
    dated_by="date",
    rules=(RowRule("survey-does-not-add-up", _survey_does_not_add_up, show=("date",)),),
)

livestock = Table(
    "livestock",
    "The herd that stood on the farm",
    "จำนวนสุกร",
    (
        day("start", "Its first day", "วันเริ่มต้น", "วันเริ่มเลี้ยง", month="first"),
        day("end", "Its last day", "วันสิ้นสุด", month="last"),
        code("animal", "The kind of pig", "ประเภทสุกร", "ชนิดสัตว์", codes=_ANIMALS),
        number("head", "How many stood each day", "จำนวน (ตัว)", "จำนวน", ranges=usually(1, 1_000_000)),
        number(
            "weight_kg",
            "Their mean weight",
            "น้ำหนัก",
            "น้ำหนักเฉลี่ย",
            unit="kg",
            required=False,
            positive=True,
            maximum=1000,
            ranges=usually(3, 200, where={"animal": ["fattener", "nursery"]}) + usually(60, 450),
        ),
    ),
    dated_by="start",
    rules=(
        in_order("start", "end"),
        RowRule(
            "no-weight",
            lambda rows: rows.weight_kg.isna() & rows.animal.isin(["fattener", "nursery"]),
            show=("animal",),
        ),
    ),
    tests=(repeated_rows,),
    series=(Series("head", ("animal",), low=True),),
    reach=reaches.start_to_end,
)


def _leak_counts_twice(rows: pd.DataFrame) -> np.ndarray:
    last = rows.end.fillna(pd.Timestamp("2399-12-31")).to_numpy()
    return overlapping(first_alike(rows, ["leak_id", "scenario"]), rows.start.to_numpy(), last)


leak_surveys = Table(
    "leak_surveys",
    "Leaks repaired (baseline), and leaks that came back or were found later (project)",
    "การสำรวจจุดรั่วไหล",
    (
        text("leak_id", "The leak's id", "รหัสจุดรั่ว"),
        scenario(),
        day("start", "The day of the repair; for a project row, the leak's first day", "วันเริ่มต้น"),
        day("end", "The last day; empty runs on", "วันสิ้นสุด", required=False),
        code("component", "What leaked", "อุปกรณ์", codes=_COMPONENTS, required=False),
        number(
            "flow_m3_ch4_h",
            "Measured methane, at 0 °C",
            "อัตราการรั่ว (ลบ.ม./ชม.)",
            unit="m³/h",
            required=False,
            ranges=usually(0, 100, possible=(0, 100_000)),
        ),
        uncertainty_percent(required=False, maximum=100),
    ),
    dated_by="start",
    rules=(
        in_order("start", "end"),
        RowRule("leak-twice", _leak_counts_twice, show=("leak_id", "scenario", "start")),
        RowRule("ids-differ-in-case/leak", differ_in_case("leak_id"), show=("leak_id", "scenario")),
    ),
    series=(Series("flow_m3_ch4_h", far=30),),
)
