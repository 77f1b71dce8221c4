"""The table of gas samples from closed chambers."""

import numpy as np
import pandas as pd

from methodologies.checks.completeness import Roster
from methodologies.checks.future_dates import NotInTheFuture
from methodologies.checks.series import Series
from methodologies.core.keys import first_alike
from methodologies.core.table import Reference, RowRule, Table
from methodologies.subjects.common import reaches
from methodologies.subjects.common.columns import date, number, scenario, stratum, text, usually
from methodologies.subjects.paddy_fields.tables import field_seasons, season

CLOSURE = ("stratum", "season", "scenario", "plot", "date", "chamber")
FEWEST_SAMPLES = 3


def _too_few_samples(rows: pd.DataFrame) -> np.ndarray:
    closure = first_alike(rows, CLOSURE)
    return np.bincount(closure)[closure] < FEWEST_SAMPLES


chamber_samples = Table(
    "chamber_samples",
    "Gas samples from closed chambers, a row for each sample",
    "ตัวอย่างก๊าซจากกล่องปิด",
    (
        stratum(fill_down=True),
        season(),
        scenario(),
        text("plot", "The replicate plot's id", "แปลงตัวอย่าง", "แปลงทดลอง", "ซ้ำ", fill_down=True),
        date("When it was sampled", "วันที่เก็บตัวอย่าง", fill_down=True),
        text("chamber", "The chamber, where a plot has several", "กล่อง", required=False, fill_down=True),
        number(
            "minutes", "Time since the chamber was closed", "นาที", "เวลา (นาที)", unit="min", ranges=usually(0, 1440)
        ),
        number("ch4_ppm", "Methane", "มีเทน", unit="ppm", minimum=None, ranges=usually(-20, 500, possible=(-500, 1e6))),
        number(
            "n2o_ppm",
            "Nitrous oxide",
            "ไนตรัสออกไซด์",
            unit="ppm",
            minimum=None,
            required=False,
            ranges=usually(-5, 100, possible=(-100, 1e6)),
        ),
        number(
            "temperature_c",
            "The air in the chamber",
            "อุณหภูมิ (°C)",
            "อุณหภูมิ",
            unit="°C",
            maximum=70,
            shared=True,
            ranges=usually(1, 60, zero_is_none=False),
        ),
        number(
            "height_cm",
            "The chamber's headspace",
            "ความสูง",
            "ความสูงกล่อง",
            unit="cm",
            required=False,
            positive=True,
            shared=True,
            ranges=usually(5, 200, possible=(1, 500)),
        ),
        number(
            "volume_l",
            "Its volume, in place of a height",
            "ปริมาตร",
            unit="l",
            required=False,
            positive=True,
            shared=True,
            ranges=usually(1, 2000, possible=(0.05, 20_000)),
        ),
        number(
            "area_m2",
            "Its base, with the volume",
            "พื้นที่ฐาน",
            unit="m2",
            required=False,
            positive=True,
            shared=True,
            ranges=usually(0.005, 2, possible=(0.0005, 20)),
        ),
        number(
            "pressure_kpa",
            "Air pressure",
            "ความดัน",
            unit="kpa",
            required=False,
            minimum=50,
            maximum=120,
            shared=True,
            ranges=usually(75, 108),
        ),
    ),
    key=(*CLOSURE, "minutes"),
    dated_by="date",
    checks=(
        RowRule("no-chamber-size", lambda rows: rows.height_cm.isna() & (rows.volume_l.isna() | rows.area_m2.isna())),
        RowRule(
            "too-few-samples",
            _too_few_samples,
            show=("plot", "date", "chamber"),
            arguments={"fewest": FEWEST_SAMPLES},
        ),
        RowRule(
            "negative-concentration",
            lambda rows: (rows.ch4_ppm < 0) | (rows.n2o_ppm < 0),
            show=("ch4_ppm", "n2o_ppm"),
        ),
        Roster("chamber-vanishes", "chamber", CLOSURE[:4], "date"),
        NotInTheFuture(),
        Series("ch4_ppm", ("scenario", "minutes"), far=50),
        Series("height_cm", far=4, low=True),
    ),
    references=(Reference(("stratum", "season"), field_seasons),),
    reach=reaches.its_harvest,
)
