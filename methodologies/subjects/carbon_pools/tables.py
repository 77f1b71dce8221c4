"""The table of carbon stocks that a project states."""

from methodologies.checks.future_dates import NotInTheFuture
from methodologies.checks.series import Series
from methodologies.core.table import RowRule, Table
from methodologies.subjects.carbon_pools.table_checks import baseline_falls
from methodologies.subjects.common.columns import code, date, number, scenario, stratum, uncertainty_percent, usually
from methodologies.subjects.parcels.tables import OF_A_STRATUM

_POOLS = {"tree": ("ต้นไม้",), "sapling": ("ไม้หนุ่ม",), "soil": ("ดิน",), "dead_wood": ("ไม้ตาย",)}

carbon_stocks = Table(
    "carbon_stocks",
    "Stocks known from another survey or from the project design document",
    "ปริมาณคาร์บอนสะสม",
    (
        date("The day at whose end the stock stands", fill_down=True),
        stratum(fill_down=True),
        code("pool", "The carbon pool", "แหล่งสะสมคาร์บอน", codes=_POOLS),
        scenario(),
        number(
            "tco2e_per_rai",
            "The stock",
            "คาร์บอนสะสม",
            "stock",
            unit="tco2e_per_rai",
            ranges=usually(0, 1500, possible=(0, 15_000), where={"pool": ["soil"]})
            + usually(0, 300, possible=(0, 1500)),
        ),
        uncertainty_percent(required=False),
    ),
    key=("date", "stratum", "pool", "scenario"),
    dated_by="date",
    checks=(
        RowRule("project-dead-wood", lambda rows: (rows.pool == "dead_wood") & (rows.scenario == "project")),
        RowRule("baseline-stock-falls", baseline_falls, show=("date", "stratum", "pool", "tco2e_per_rai")),
        NotInTheFuture(lambda rows: rows.scenario == "project"),
        Series("tco2e_per_rai", ("date", "pool", "scenario"), far=20, low=True),
    ),
    references=(OF_A_STRATUM,),
)
