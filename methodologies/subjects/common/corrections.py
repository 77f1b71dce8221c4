"""What is wrong with the evidence, which is itself never edited."""

import re

import pandas as pd

from methodologies.core.table import RowRule, Table
from methodologies.subjects.common.columns import code, text

_ROWS = re.compile(r"([1-9]\d{0,8})(?: ?[-–] ?([1-9]\d{0,8}))?", re.ASCII)
_ACTIONS = {"exclude": ("ตัดออก", "ไม่นับ"), "replace": ("แก้ไข", "แทนที่"), "confirm": ("ยืนยัน",)}


def row_range(written: str) -> tuple[int, int] | None:
    """The first and last of `12` or `12-40`."""
    found = _ROWS.fullmatch(written)
    first, last = (int(found[1]), int(found[2] or found[1])) if found else (1, 0)
    return (first, last) if first <= last else None


def _now_does_not_fit(rows: pd.DataFrame) -> pd.Series:
    return (rows.action == "replace") != rows.now.notna()


corrections = Table(
    "corrections",
    "What is wrong in the other files, which are never edited; or what is true in them, however it looks",
    "การแก้ไขข้อมูล",
    (
        text("file", "The file, from inputs/", "ไฟล์"),
        text("sheet", "Its sheet, where several are read", "ชีต", "แผ่นงาน", required=False),
        text("row", "The row as a finding names it, or a range such as 12-40", "แถว", "rows"),
        code("action", "Leave the rows unread, read `column` as `now`, or confirm them", "การดำเนินการ", codes=_ACTIONS),
        text("column", "The table's column, or the file's own header", "คอลัมน์"),
        text("was", "What stands in that cell of the first row", "ค่าเดิม", required=False, verbatim=True),
        text("now", "For `replace`, what to read; - for an empty cell", "ค่าใหม่", required=False, verbatim=True),
        text("reason", "Why, for the verifier", "เหตุผล"),
        text("by", "Who says so", "ผู้แก้ไข"),
        text("evidence", "The file in evidence/ that shows it", "หลักฐาน", required=False),
    ),
    key=("file", "sheet", "row", "action", "column"),
    checks=(
        RowRule("correction-row", lambda rows: [row_range(row) is None for row in rows.row], ("row",)),
        RowRule("correction-now", _now_does_not_fit, ("action", "now")),
    ),
)
