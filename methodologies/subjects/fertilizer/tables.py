"""The table of fertilizer and lime that is put on farmland."""

import re

import numpy as np
import pandas as pd

from methodologies.checks.completeness import TotalsBesideDays
from methodologies.checks.repeats import repeated_rows
from methodologies.checks.series import Series
from methodologies.core.table import RowRule, Table
from methodologies.messages.rules import threshold
from methodologies.subjects.common import reaches
from methodologies.subjects.common.columns import (
    code,
    date,
    number,
    percentage,
    scenario,
    text,
    usually,
)
from methodologies.subjects.paddy_fields.tables import OF_A_FIELD_SEASON, field_id, rate_per_rai, season

_FERTILIZERS = {
    "urea": ("ยูเรีย", "ปุ๋ยยูเรีย"),
    "synthetic": ("ปุ๋ยเคมี", "เคมี"),
    "organic": ("ปุ๋ยอินทรีย์", "อินทรีย์"),
    "limestone": ("หินปูน", "หินปูนบด"),
    "dolomite": ("โดโลไมต์", "โดโลไมท์"),
}
_MINERAL = {"type": ["urea", "synthetic"]}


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
        rate_per_rai(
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
    checks=(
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
        repeated_rows,
        TotalsBesideDays("type", "amount_kg"),
        Series("amount_kg", ("type",), far=20, low=True),
        Series("kg_per_rai", ("type",), low=True),
    ),
    references=(OF_A_FIELD_SEASON,),
    reach=reaches.its_harvest_or_year,
)
