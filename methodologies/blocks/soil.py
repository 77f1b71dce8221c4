"""The carbon that soil cores show at each survey, and what a rise in it rests on."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from methodologies.blocks.gases import CO2_PER_C
from methodologies.blocks.pools import Pool
from methodologies.blocks.sample_plots import STAND
from methodologies.core import Check, Outcome, Rows, Sheet, Vintage, count, equation, if_any, mean, sheet
from methodologies.core.keys import locate
from methodologies.tables.land import soil_samples
from methodologies.tables.surveys import surveyed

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

    def rise_check(self, pool: Pool) -> Check:
        def judge(outcome: Outcome) -> None:
            steps, openings, cores = (outcome.rows(each) for each in (pool.steps, pool.openings, self.core))
            rises, n, percent = outcome.value(pool.dc) > 1e-9, outcome.value(self.n), outcome.value(self.percent)
            ends = np.r_[steps.closing[rises], openings.value[rises[openings.step]]]
            outcome.findings.add("one-core", cores[cores.stand.isin(ends[n[ends] == 1])], show=("stratum", "census"))
            no_richer = np.round(percent[steps.closing] - outcome.value(pool.at_opening(self.percent)), 9) <= 0
            packed = cores[cores.stand.isin(steps.closing[rises & no_richer])]
            outcome.findings.add("soil-compacted", packed, show=("stratum", "census", "bulk_density_g_cm3"))

        return Check(judge, (pool.dc,))
