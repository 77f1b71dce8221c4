"""The table of farming that moved outside the project."""

from methodologies.checks.future_dates import NotInTheFuture
from methodologies.checks.repeats import repeated_rows
from methodologies.core.table import Table
from methodologies.subjects.common.columns import area_rai, date, number, usually

displacement = Table(
    "displacement",
    "Land outside the project that was cleared for farming which the project displaced",
    "การย้ายกิจกรรมการเกษตร",
    (
        date("When it was cleared", month="first"),
        area_rai("The area cleared", 0.02, 100_000),
        number(
            "tree_biomass_t_per_rai",
            "Dry trees above ground",
            "มวลชีวภาพต้นไม้",
            unit="t_per_rai",
            ranges=usually(0.02, 170, possible=(0, 800)),
        ),
        number(
            "shrub_biomass_t_per_rai",
            "Dry shrubs above ground",
            "มวลชีวภาพไม้พุ่ม",
            unit="t_per_rai",
            required=False,
            ranges=usually(0, 30, possible=(0, 800)),
        ),
        number(
            "soil_loss_tc_per_rai",
            "Soil carbon lost",
            "คาร์บอนในดินที่สูญเสีย",
            unit="tc_per_rai",
            required=False,
            ranges=usually(0, 100, possible=(0, 4000)),
        ),
    ),
    dated_by="date",
    checks=(repeated_rows, NotInTheFuture()),
)
