"""The soil carbon that cores show at each survey."""

from collections.abc import Callable

import pandas as pd

from methodologies.core import Rows, Sheet, Vintage, count, equation, if_any, mean, sheet
from methodologies.core.keys import locate
from methodologies.subjects.common.gases import CO2_PER_C
from methodologies.subjects.parcels.surveys import surveyed
from methodologies.subjects.soil.tables import soil_samples
from methodologies.subjects.trees.sample_plots import STAND

SOIL_TC_PER_RAI = 0.16  # 1% × 1 g/cm³ × 1 cm, over 1,600 m²


class Cores:
    """Those of the stands that `needed` gives."""

    def __init__(self, stand: Sheet, needed: Callable[[Vintage], pd.DataFrame]) -> None:
        @sheet("cores", "Soil cores", reads=(soil_samples,), labels=("stratum", "census"), links={"stand": stand})
        def core(vintage: Vintage) -> Rows:
            rows = surveyed(vintage.records, soil_samples)
            rows = rows[locate(rows, needed(vintage), STAND) >= 0]
            return Rows.of(soil_samples, rows.assign(stand=locate(rows, vintage.rows(stand), STAND)))

        self.core, self.n = core, equation("n_cores", "", "Cores in a stratum", count(core.depth_cm, stand))
        carbon = core.organic_carbon_percent * core.bulk_density_g_cm3 * core.depth_cm * SOIL_TC_PER_RAI
        SOC = equation("SOC", "tC/rai", "Soil carbon of a stratum", if_any(self.n, mean(carbon, stand)))
        self.percent = if_any(self.n, mean(core.organic_carbon_percent, stand))
        self.density = SOC * CO2_PER_C
