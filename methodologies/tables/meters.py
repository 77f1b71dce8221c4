"""Meters, their readings and their calibrations."""

import pandas as pd

from methodologies.core.table import Column, Reference, RowRule, Table
from methodologies.core.units import UNITS
from methodologies.core.vintage import Records
from methodologies.tables.columns import code, day, in_order, number, text
from methodologies.tables.spans import Spans, cut_into_spans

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
_KINDS = {"interval": ("รายช่วง",), "rate": ("กำลังเฉลี่ย",), "register": ("เลขสะสม", "สะสม")}


def _meter_id(blocks: bool = False) -> Column:
    return text("meter_id", "The meter's id", "รหัสมิเตอร์", "มิเตอร์", "meter", blocks=blocks)


def _unit_does_not_fit(rows: pd.DataFrame) -> list[bool]:
    return [
        unit not in UNITS_OF.get(measures, ()) or (unit in POWER_UNITS) != (kind == "rate")
        for measures, unit, kind in zip(rows.measures, rows.unit, rows.kind, strict=True)
    ]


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
        number("interval_minutes", "The time that a reading covers", "ช่วงเวลา (นาที)", required=False,
               unit="min", positive=True, maximum=1_000_000),
        number("multiplier", "What every amount is multiplied by", "ตัวคูณ", required=False, default=1,
               positive=True),
        number("rollover", "The value at which a register wraps to 0", "ค่าวนรอบ", required=False,
               positive=True),
        number("accuracy_percent", "Its largest permitted error", "ความคลาดเคลื่อน (%)", required=False,
               unit="%", maximum=100),
        day("active_from", "Its first day in service", "วันเริ่มใช้งาน", required=False, month="first"),
        day("active_to", "Its last day in service", "วันสิ้นสุดการใช้งาน", required=False, month="last"),
        code("resets", "How often a register starts again from 0", "รอบการเริ่มนับใหม่", codes=_RESETS,
             required=False),
    ),
    key=("meter_id",),
    rules=(
        RowRule("unit-does-not-fit/meter", _unit_does_not_fit, show=("measures", "unit", "kind")),
        RowRule(
            "resets-without-register",
            lambda rows: rows.resets.notna() & (rows.kind != "register"),
            show=("meter_id", "kind"),
        ),
        in_order("active_from", "active_to"),
    ),
)  # fmt: skip


def _spans(records: Records) -> dict[int, Spans]:
    owner = records.parents(meter_logs, meters)
    return cut_into_spans(records[meters], records[meter_logs], owner, records.findings)


def spans_of(records: Records) -> dict[int, Spans]:
    """The spans of each meter that has readings, by the meter's position in its table."""
    return records.derived(_spans)


meter_logs: Table = Table(
    "meter_logs",
    "Meter readings and bills. Without a `meter_id` column, the file's or folder's name is the id",
    "ค่าที่อ่านจากมิเตอร์",
    (
        _meter_id(blocks=True),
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
    ),
    dated_by="time",
    references=(Reference(("meter_id",), meters),),
    joint_check=spans_of,
)

calibrations = Table(
    "calibrations",
    "The days that each calibration certificate covers",
    "การสอบเทียบ",
    (
        _meter_id(blocks=True),
        day("valid_from", "The first day covered", "ใช้ได้ตั้งแต่", "วันที่สอบเทียบ", month="first"),
        day("valid_to", "The last day covered", "ใช้ได้ถึง", "วันหมดอายุ", month="last"),
    ),
    rules=(in_order("valid_from", "valid_to"),),
    references=(Reference(("meter_id",), meters),),
)
