"""Checks the evidence for a rise in soil carbon."""

import numpy as np

from methodologies.core import Check, Outcome
from methodologies.subjects.carbon_pools.pool import Pool
from methodologies.subjects.soil.cores import Cores


def soil_rise_check(cores: Cores, pool: Pool) -> Check:
    """Warn if a rise depends on a single core, or comes only from denser soil."""

    def judge(outcome: Outcome) -> None:
        steps = outcome.rows(pool.steps)
        openings = outcome.rows(pool.openings)
        core_rows = outcome.rows(cores.core)
        rises = outcome.value(pool.dc) > 1e-9

        # These are the surveys at the start and at the end of each step in which the carbon rises.
        surveys = np.r_[steps.closing[rises], openings.value[rises[openings.step]]]
        core_counts = outcome.value(cores.n)
        with_one_core = surveys[core_counts[surveys] == 1]
        outcome.findings.add("one-core", core_rows[core_rows.stand.isin(with_one_core)], show=("stratum", "census"))

        percent_at_end = outcome.value(cores.percent)[steps.closing]
        percent_at_start = outcome.value(pool.at_opening(cores.percent))
        is_no_richer = np.round(percent_at_end - percent_at_start, 9) <= 0
        compacted = core_rows[core_rows.stand.isin(steps.closing[rises & is_no_richer])]
        outcome.findings.add("soil-compacted", compacted, show=("stratum", "census", "bulk_density_g_cm3"))

    return Check(judge, (pool.dc,))
