"""The table of laboratory samples of wastewater."""

from methodologies.checks.repeats import repeated_rows
from methodologies.checks.series import Series
from methodologies.core.table import RowRule, Table
from methodologies.subjects.common import reaches
from methodologies.subjects.common.columns import date, number, usually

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
    checks=(
        RowRule("cod-rises", lambda rows: rows.cod_out_mg_l > rows.cod_in_mg_l, show=("cod_in_mg_l", "cod_out_mg_l")),
        repeated_rows,
        Series("cod_in_mg_l", far=5, low=True),
        Series("cod_out_mg_l", low=True),
    ),
    reach=reaches.its_date,
)
