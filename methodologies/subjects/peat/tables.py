"""The table of fires, clearing and drainage on peatland."""

import pandas as pd

from methodologies.checks.future_dates import NotInTheFuture
from methodologies.checks.repeats import repeated_rows
from methodologies.core.table import RowRule, Table
from methodologies.subjects.common.columns import (
    area_rai,
    code,
    date,
    day,
    in_order,
    number,
    scenario,
    stratum,
    usually,
)
from methodologies.subjects.parcels.tables import OF_A_STRATUM, biomass_carbon

_PEAT_EVENTS = {
    "fire": ("ไฟไหม้", "ไฟป่า"),
    "clearing": ("แผ้วถาง",),
    "logging": ("ตัดไม้",),
    "drainage": ("ระบายน้ำ",),
}
_LAND_USES = {
    "forest": ("ป่า",),
    "plantation": ("สวนป่า",),
    "acacia": ("กระถินเทพา", "อะเคเซีย"),
    "oil_palm": ("ปาล์มน้ำมัน",),
    "sago": ("สาคู",),
    "cropland": ("พืชไร่",),
    "paddy": ("นาข้าว",),
    "grassland": ("ทุ่งหญ้า",),
}

peat_events = Table(
    "peat_events",
    "Fire, clearing, logging and drainage on peat: the validated baseline, what happened, and leakage",
    "เหตุการณ์ในป่าพรุ",
    (
        scenario(leakage=("การรั่วไหล", "นอกขอบเขต")),
        date("When it happened; a drainage's first day", month="first"),
        stratum(),
        code("event", "What happened", "เหตุการณ์", codes=_PEAT_EVENTS),
        area_rai("The area affected", 0.02, 100_000),
        code("land_use", "What drained land is used for", "การใช้ที่ดิน", codes=_LAND_USES, required=False),
        number(
            "burn_depth_m", "How deep the peat burnt", "ความลึกที่ไหม้", unit="m", required=False, ranges=usually(0.01, 1.5)
        ),
        number(
            "fraction_burnt",
            "The share of the biomass that burnt",
            "สัดส่วนที่ไหม้",
            required=False,
            default=1,
            maximum=1,
            ranges=usually(0.01, 1),
        ),
        biomass_carbon("In place of the stratum's; for logging, the carbon lost"),
        day("end_date", "A drainage's last day", "วันสิ้นสุด", required=False, month="last"),
    ),
    dated_by="date",
    checks=(
        RowRule("baseline-logging", lambda rows: (rows.scenario == "baseline") & (rows.event == "logging")),
        RowRule(
            "drainage-without-land-use",
            lambda rows: (rows.event == "drainage") & rows.land_use.isna(),
            arguments={"choices": ", ".join(_LAND_USES)},
        ),
        RowRule(
            "burn-depth-unused",
            lambda rows: (rows.burn_depth_m > 0) & ~burns(rows),
            show=("scenario", "event", "burn_depth_m"),
        ),
        RowRule(
            "peat-fire-without-depth",
            lambda rows: (rows.scenario == "project") & (rows.event == "fire") & rows.burn_depth_m.isna(),
            show=("date", "stratum", "burn_depth_m"),
        ),
        in_order("date", "end_date"),
        repeated_rows,
        NotInTheFuture(lambda rows: rows.scenario == "project"),
    ),
    references=(OF_A_STRATUM,),
)


def burns(events: pd.DataFrame) -> pd.Series:
    return (events.event == "fire") | ((events.event == "clearing") & (events.scenario == "baseline"))
