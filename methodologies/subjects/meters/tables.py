"""Meters, their readings and their calibrations."""

import pandas as pd

from methodologies.core.keys import locate
from methodologies.core.table import Column, ParentRule, Reference, RowRule, Table
from methodologies.core.units import UNITS
from methodologies.subjects.common import reaches
from methodologies.subjects.common.columns import code, day, in_order, number, percentage, text, usually
from methodologies.subjects.meters.log_checks import Spikes, judge_logs
from methodologies.subjects.meters.log_spans import spans_of

POWER_UNITS = ("W", "kW", "MW")
UNITS_OF = {
    "electricity_generated": ("Wh", "kWh", "MWh", "GWh", *POWER_UNITS),
    "electricity_consumed": ("Wh", "kWh", "MWh", "GWh", *POWER_UNITS),
    "heat_generated": ("MJ", "GJ", "TJ"),
    "wastewater": ("m3",),
    "methane_flared": ("t", "kg", "Nm3"),
    "co2_recovered": ("t", "kg"),
}
_MEASURES = {
    "electricity_generated": ("ไฟฟ้าที่ผลิต", "ผลิตไฟฟ้า"),
    "electricity_consumed": ("ไฟฟ้าที่ใช้", "ใช้ไฟฟ้า"),
    "heat_generated": ("ความร้อนที่ผลิต",),
    "wastewater": ("น้ำเสีย",),
    "methane_flared": ("มีเทนที่เผาทำลาย",),
    "co2_recovered": ("คาร์บอนไดออกไซด์ที่นำกลับมาใช้",),
}
_UNITS = {unit: (UNITS[unit].thai, *UNITS[unit].spellings) for units in UNITS_OF.values() for unit in units}
_RESETS = {"daily": ("รายวัน",), "monthly": ("รายเดือน",), "yearly": ("รายปี",)}
_TECHNOLOGIES = {
    "solar": ("แสงอาทิตย์", "พลังงานแสงอาทิตย์", "โซลาร์", "โซลาร์เซลล์", "PV", "solar PV", "photovoltaic"),
    "wind": ("ลม", "พลังงานลม"),
    "hydro": ("น้ำ", "พลังน้ำ", "hydropower"),
    "biomass": ("ชีวมวล",),
    "biogas": ("ก๊าซชีวภาพ",),
    "waste": ("ขยะ",),
    "other": ("อื่นๆ",),
}
_KINDS = {"interval": ("รายช่วง",), "rate": ("กำลังเฉลี่ย",), "register": ("เลขสะสม", "สะสม")}


def _meter_id(fill_down: bool = False) -> Column:
    return text("meter_id", "The meter's id", "รหัสมิเตอร์", "มิเตอร์", "meter", fill_down=fill_down)


def _unit_does_not_fit(rows: pd.DataFrame) -> list[bool]:
    return [
        unit not in UNITS_OF.get(measures, ()) or (unit in POWER_UNITS) != (kind == "rate")
        for measures, unit, kind in zip(rows.measures, rows.unit, rows.kind, strict=True)
    ]


def _checks_no_main_meter(rows: pd.DataFrame) -> pd.Series:
    if not len(rows.checks.array.categories):
        return rows.checks.notna()
    wanted = rows[["measures"]].assign(meter_id=rows.checks)
    return rows.checks.notna() & (locate(wanted, rows[rows.checks.isna()], ["meter_id", "measures"]) < 0)


meters = Table(
    "meters",
    "Each meter, and how to read its log",
    "มิเตอร์",
    (
        _meter_id(),
        code("measures", "What it measures", "สิ่งที่วัด", codes=_MEASURES),
        code("unit", "The unit of its readings", "หน่วย", codes=_UNITS),
        code(
            "kind",
            "An amount for each interval or bill, a mean power, or a running total",
            "ชนิดการอ่าน",
            "ชนิด",
            "ประเภท",
            codes=_KINDS,
        ),
        code(
            "stamp",
            "Which end of its interval a reading's time marks",
            "ตำแหน่งเวลา",
            codes={"start": ("ต้นช่วง",), "end": ("ท้ายช่วง",)},
            required=False,
            default="start",
        ),
        number(
            "interval_minutes",
            "The time that a reading covers",
            "ช่วงเวลา (นาที)",
            required=False,
            unit="min",
            positive=True,
            maximum=1_000_000,
            ranges=usually(0.01, 530_000),
        ),
        number(
            "multiplier",
            "What every amount is multiplied by",
            "ตัวคูณ",
            required=False,
            default=1,
            positive=True,
            ranges=usually(0.0001, 1_000_000),
        ),
        number(
            "rollover",
            "The value at which a register wraps to 0",
            "ค่าวนรอบ",
            required=False,
            positive=True,
            ranges=usually(99, 1e13),
        ),
        number(
            "accuracy_percent",
            "Its largest permitted error",
            "ความคลาดเคลื่อน (%)",
            required=False,
            unit="%",
            maximum=100,
            ranges=usually(0.05, 20),
        ),
        day("active_from", "Its first day in service", "วันเริ่มใช้งาน", required=False, month="first"),
        day("active_to", "Its last day in service", "วันสิ้นสุดการใช้งาน", required=False, month="last"),
        code("resets", "How often a register starts again from 0", "รอบการเริ่มนับใหม่", codes=_RESETS, required=False),
        number(
            "capacity",
            "The most that can pass: kW for electricity and heat, else the meter's unit an hour",
            "กำลังสูงสุด",
            "กำลังการผลิตติดตั้ง",
            "capacity (kW)",
            "capacity (kWp)",
            required=False,
            positive=True,
            shared=True,
            ranges=usually(0.001, 5_000_000),
        ),
        code("technology", "What makes the energy", "เทคโนโลยี", codes=_TECHNOLOGIES, required=False),
        text(
            "checks",
            "For a check meter, the main meter that it doubles. It only fills that one's gaps",
            "ตรวจสอบมิเตอร์หลัก",
            required=False,
        ),
        text("serial", "The maker's serial number", "หมายเลขเครื่อง", "serial number", "serial no", required=False),
    ),
    key=("meter_id",),
    checks=(
        RowRule("unit-does-not-fit/meter", _unit_does_not_fit, show=("measures", "unit", "kind")),
        RowRule(
            "resets-without-register",
            lambda rows: rows.resets.notna() & (rows.kind != "register"),
            show=("meter_id", "kind"),
        ),
        RowRule("checks-no-main-meter", _checks_no_main_meter, show=("meter_id", "checks")),
        in_order("active_from", "active_to"),
    ),
)


meter_logs = Table(
    "meter_logs",
    "Meter readings and bills. Without a `meter_id` column, the file's or folder's name is the id",
    "ค่าที่อ่านจากมิเตอร์",
    (
        _meter_id(fill_down=True),
        Column(
            "time",
            "time",
            "When it was read, in Thai local time; a bill's last day",
            "วันเวลา",
            ("เวลา", "วันที่", "วันที่และเวลา", "วันที่/เวลา", "เดือน", "date", "datetime", "timestamp", "month"),
            month="first",
        ),
        number(
            "value",
            "The reading, in the meter's unit unless the file states another. An empty one is missing",
            "ค่าที่อ่านได้",
            "reading",
            minimum=None,
            unit_varies=True,
            logged=True,
            ranges=usually(-1e9, 1e13, possible=(-1e16, 1e16)),
        ),
        day("start", "A bill's first day", "วันเริ่มต้น", "วันเริ่มรอบบิล", required=False, month="first"),
        Column(
            "span_end",
            "time",
            "When a reading that begins at `time` ends, as in a cell `start to end`",
            "เวลาสิ้นสุดช่วง",
            required=False,
            month="first",
        ),
        number(
            "ch4_percent",
            "For a flare meter in Nm3 that reads biogas: the share of it that is methane",
            "สัดส่วนมีเทน (%)",
            "CH4 (%)",
            "methane (%)",
            unit="%",
            required=False,
            maximum=100,
            shared=True,
            ranges=percentage(5, 100),
        ),
    ),
    dated_by="time",
    references=(Reference(("meter_id",), meters),),
    checks=(ParentRule(spans_of), judge_logs, Spikes()),
    reach=reaches.time_of_reading,
)

calibrations = Table(
    "calibrations",
    "The days that each calibration certificate covers",
    "การสอบเทียบ",
    (
        _meter_id(fill_down=True),
        day("valid_from", "The first day covered", "ใช้ได้ตั้งแต่", "วันที่สอบเทียบ", month="first"),
        day("valid_to", "The last day covered", "ใช้ได้ถึง", "วันหมดอายุ", month="last"),
    ),
    checks=(in_order("valid_from", "valid_to"),),
    references=(Reference(("meter_id",), meters),),
)
