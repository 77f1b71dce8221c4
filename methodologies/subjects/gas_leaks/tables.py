"""The table of methane leaks that a survey found."""

import numpy as np
import pandas as pd

from methodologies.checks.series import Series
from methodologies.core.keys import first_alike, overlapping
from methodologies.core.table import RowRule, Table
from methodologies.subjects.common.columns import (
    code,
    day,
    differ_in_case,
    in_order,
    number,
    scenario,
    text,
    uncertainty_percent,
    usually,
)

_COMPONENTS = {
    "valve": ("วาล์ว",),
    "pump_seal": ("ซีลปั๊ม",),
    "connector": ("ข้อต่อ",),
    "flange": ("หน้าแปลน",),
    "open_ended_line": ("ท่อปลายเปิด",),
    "other": ("อื่นๆ",),
}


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
    checks=(
        in_order("start", "end"),
        RowRule("leak-twice", _leak_counts_twice, show=("leak_id", "scenario", "start")),
        RowRule("ids-differ-in-case/leak", differ_in_case("leak_id"), show=("leak_id", "scenario")),
        Series("flow_m3_ch4_h", far=30),
    ),
)
