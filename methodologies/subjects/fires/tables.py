"""The table of fires and prescribed burns."""

from methodologies.checks.future_dates import NotInTheFuture
from methodologies.checks.repeats import repeated_rows
from methodologies.checks.series import Series
from methodologies.core.table import Table
from methodologies.subjects.common import reaches
from methodologies.subjects.common.columns import area_rai, code, date, number, stratum, usually
from methodologies.subjects.parcels.tables import OF_A_STRATUM

_VEGETATION = {
    "crop_residue": ("เศษวัสดุการเกษตร", "ฟางข้าว", "ตอซัง"),
    "tropical_forest": ("ป่าเขตร้อน",),
    "other_forest": ("ป่าอื่น",),
}

burning = Table(
    "burning",
    "Fires in the project's area",
    "การเผา",
    (
        date("When it burnt", "วันที่เผา", month="first"),
        area_rai("The area burnt", 0.02, 100_000),
        number(
            "biomass_t_per_rai",
            "Dry fuel on the ground",
            "มวลชีวภาพ",
            unit="t_per_rai",
            ranges=usually(0.02, 100, possible=(0, 800)),
        ),
        code("vegetation", "What burnt", "ชนิดพืช", "ประเภทพืช", codes=_VEGETATION),
        number(
            "combustion_factor",
            "The share that burnt, in place of the default",
            "สัดส่วนการเผาไหม้",
            required=False,
            maximum=1,
            ranges=usually(0.05, 1),
        ),
        stratum(required=False),
    ),
    dated_by="date",
    references=(OF_A_STRATUM,),
    checks=(repeated_rows, NotInTheFuture(), Series("biomass_t_per_rai", ("vegetation",), low=True)),
    reach=reaches.its_date,
    whole_with="strata",
)
