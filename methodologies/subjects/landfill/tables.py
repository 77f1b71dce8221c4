"""Solid waste, wastewater, herds and gas leaks."""

import numpy as np
import pandas as pd

from methodologies.checks.completeness import TotalsBesideDays
from methodologies.checks.repeats import repeated_rows
from methodologies.checks.series import Series, alone_in_its_month
from methodologies.core.keys import first_alike
from methodologies.core.table import Column, RowRule, Table
from methodologies.subjects.common import reaches
from methodologies.subjects.common.columns import (
    code,
    date,
    number,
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
_MONTHS = {"date_precision": ["month"]}


def _waste_type(meaning: str, required: bool) -> Column:
    return code("waste_type", meaning, "ประเภทขยะ", "ชนิดขยะ", codes=_WASTE_TYPES, required=required)


waste_logs = Table(
    "waste_logs",
    "Waste taken in",
    "บันทึกปริมาณขยะ",
    (
        date("When it came", month="first", fill_down=True),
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
    checks=(
        repeated_rows,
        TotalsBesideDays("waste_type", "weight_t"),
        Series("weight_t", ("waste_type",), is_log=True, apart=alone_in_its_month),
    ),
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
        date("The survey's date", "วันที่สำรวจ", month="first", fill_down=True),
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
    checks=(RowRule("survey-does-not-add-up", _survey_does_not_add_up, show=("date",)),),
)
