"""Strata, their soil and stated stocks, and what is burnt, displaced or drained."""

from methodologies.checks.future_dates import NotInTheFuture
from methodologies.checks.repeats import repeated_rows
from methodologies.checks.series import Series
from methodologies.core.table import Column, Range, Reference, RowRule, Table
from methodologies.subjects.common.columns import area_rai, date, day, joined, number, stratum, text, usually
from methodologies.subjects.parcels.table_checks import changes_fit_the_strata

CENSUS = day("census", "The date of the census", "วันสำรวจ", "วันที่สำรวจ", "วันที่", "date", fill_down=True)


def bulk_density(ranges: tuple[Range, ...], required: bool) -> Column:
    return number(
        "bulk_density_g_cm3",
        "Dry bulk density",
        "ความหนาแน่นรวม",
        unit="g_cm3",
        required=required,
        positive=True,
        maximum=2.65,
        ranges=ranges,
    )


def biomass_carbon(meaning: str) -> Column:
    return number(
        "biomass_tc_per_rai",
        meaning,
        "คาร์บอนในมวลชีวภาพ",
        unit="tc_per_rai",
        required=False,
        ranges=usually(0, 80, possible=(0, 400)),
    )


strata = Table(
    "strata",
    "The parts of the project's land that are alike",
    "ชั้นภูมิ",
    (
        stratum(),
        area_rai("The stratum's area when it joins; 0 for one that `land_changes` makes", 0.1, 1_000_000),
        day("planted", "When it was planted", "วันปลูก", "วันที่ปลูก", required=False),
        joined(),
        number(
            "peat_depth_m",
            "Depth of the peat",
            "ความลึกพีต",
            unit="m",
            required=False,
            ranges=usually(0.05, 20, possible=(0, 50)),
        ),
        bulk_density(usually(0.02, 0.6), required=False),
        biomass_carbon("Carbon in the standing biomass"),
    ),
    key=("stratum",),
    checks=(Series("area_rai", far=50), Series("biomass_tc_per_rai", far=20)),
)
OF_A_STRATUM = Reference(("stratum",), strata)

land_changes = Table(
    "land_changes",
    "Land that is stratified anew, or leaves the project",
    "การเปลี่ยนแปลงพื้นที่",
    (
        date("The day at whose end it takes effect"),
        area_rai("The area that moves", 0.02, 1_000_000, positive=True),
        text("from_stratum", "The stratum that it was in", "จากชั้นภูมิ", "ชั้นภูมิเดิม", "old_stratum", "from"),
        text(
            "to_stratum",
            "Its new stratum, listed in `strata` with an area of 0. Empty if the land leaves",
            "ไปยังชั้นภูมิ",
            "ชั้นภูมิใหม่",
            "ไปชั้นภูมิ",
            "new_stratum",
            "to",
            required=False,
        ),
        text("reason", "Why, such as fire, storm or sale", "เหตุผล", "สาเหตุ"),
    ),
    dated_by="date",
    references=tuple(Reference((name,), strata, ("stratum",)) for name in ("from_stratum", "to_stratum")),
    checks=(
        RowRule(
            "change-to-itself",
            lambda rows: rows.from_stratum.astype("str") == rows.to_stratum.astype("str"),
            show=("from_stratum", "to_stratum"),
        ),
        NotInTheFuture(),
        changes_fit_the_strata,
        repeated_rows,
    ),
)
