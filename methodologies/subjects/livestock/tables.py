"""The table of herds."""

from methodologies.checks.repeats import repeated_rows
from methodologies.checks.series import Series
from methodologies.core.table import RowRule, Table
from methodologies.subjects.common import reaches
from methodologies.subjects.common.columns import code, day, in_order, number, usually

_ANIMALS = {
    "boar": ("พ่อพันธุ์", "สุกรพ่อพันธุ์"),
    "sow": ("แม่พันธุ์", "สุกรแม่พันธุ์"),
    "fattener": ("สุกรขุน", "ขุน"),
    "nursery": ("สุกรอนุบาล", "อนุบาล"),
}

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
    checks=(
        in_order("start", "end"),
        RowRule(
            "no-weight",
            lambda rows: rows.weight_kg.isna() & rows.animal.isin(["fattener", "nursery"]),
            show=("animal",),
        ),
        repeated_rows,
        Series("head", ("animal",), low=True),
    ),
    reach=reaches.start_to_end,
)
