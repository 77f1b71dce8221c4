"""Whatever is done to a project, it is never issued more than its records now give."""

import shutil
import tempfile
from dataclasses import replace
from datetime import date
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from ledger_samples import forest, lock
from support import build, tver

from methodologies.core import Window
from tver_pipeline.cli import locking
from tver_pipeline.export.report import html as report
from tver_pipeline.ledger.account import Calendar, Earned, draw_up
from tver_pipeline.ledger.rule import with_repayments
from tver_pipeline.workspace.periods import Period

CUTS = [[(1, 1), (2, 2), (3, 3)], [(1, 2), (3, 3)], [(1, 1), (2, 3)], [(2, 2), (3, 3)], [(1, 1), (3, 3)], [(3, 3)]]
STOCK = st.integers(5, 15).map(lambda hundreds: 100 * hundreds)
STEPS = st.one_of(
    st.tuples(st.just("edit"), st.integers(0, 3), STOCK),
    st.tuples(st.just("cut"), st.sampled_from(CUTS)),
    st.tuples(st.just("rename")),
    st.tuples(st.just("lock"), st.integers(0, 2)),
    st.tuples(st.just("lock"), st.integers(0, 2)),
)


class Stocks:
    """Stands in for a forest's records: a stock at the end of each year from 2020."""

    def __init__(self, stocks):
        self.stocks = list(stocks)

    def gains(self, window):
        return [
            self.stocks[year - 2020] - self.stocks[year - 2021]
            for year in range(window.start.year, window.end.year + 1)
        ]

    def period(self, period, *_, **__):
        return Earned(sum(self.gains(period.window)), 0.1)

    def losses(self, window):
        return Earned(sum(min(gain, 0) for gain in self.gains(window)))


@settings(max_examples=300)
@given(st.lists(STOCK, min_size=4, max_size=4), st.lists(STEPS, max_size=12))
def test_the_rule_never_issues_more_than_the_listed_days_net_less_the_others_losses(stocks, steps):
    records, locks, cut, project = Stocks(stocks), [], CUTS[0], "p"
    for step, *given_to_it in steps:
        if step == "edit":
            records.stocks[given_to_it[0]] = given_to_it[1]
        cut, project = given_to_it[0] if step == "cut" else cut, project + "x" * (step == "rename")
        periods = [Period(f"{a}to{b}", Window(date(2020 + a, 1, 1), date(2020 + b, 12, 31))) for a, b in cut]
        calendar = Calendar(project, date(2021, 1, 1), periods)
        results = {each.id: records.period(each)._asdict() for each in periods}
        ledger = draw_up(calendar, with_repayments(locks), records, results).ledger
        earning = [line for line in ledger.lines if line.kind in ("period", "locked")]
        by_year = [
            gain if any(line.window.start.year <= year <= line.window.end.year for line in earning) else min(gain, 0)
            for year, gain in enumerate(records.gains(Window(date(2021, 1, 1), date(2023, 12, 31))), 2021)
        ]
        assert sum(line.issuable + line.buffer for line in earning) - ledger.owed <= sum(by_year)
        if step == "lock" and (unlocked := [line for line in earning if line.kind == "period"]):
            locks.append(replace(unlocked[given_to_it[0] % len(unlocked)], kind="locked"))


@pytest.mark.slow
@settings(max_examples=4)
@given(st.lists(STOCK, min_size=4, max_size=4), st.lists(STEPS, min_size=3, max_size=6))
@example([1000, 1200, 1300, 1400], [("lock", 0), ("rename",), ("edit", 1, 900), ("cut", CUTS[1]), ("lock", 1)])
@example([1000, 1200, 1300, 1400], [("lock", 2), ("edit", 2, 1500), ("lock", 1), ("cut", CUTS[5]), ("edit", 0, 1400)])
def test_what_is_issued_less_what_is_owed_never_exceeds_the_net(stocks, steps):
    workspace, stocks, cut, project = Path(tempfile.mkdtemp()), list(stocks), CUTS[0], "p"
    # Charts and the catalog are most of a lock's time, and no part of its ledger.
    with mock.patch.object(report, "charts", return_value=[]), mock.patch.object(locking, "_refresh_catalog"):
        for step, *given_to_it in [("cut", cut), *steps]:
            if step == "edit":
                stocks[given_to_it[0]] = given_to_it[1]
            elif step == "cut":
                (cut,) = given_to_it
            elif step == "rename":
                (workspace / "projects" / project).rename(workspace / "projects" / (project := f"{project}x"))
            periods = [{"id": f"{a}to{b}", "start": f"202{a}-01-01", "end": f"202{b}-12-31"} for a, b in cut]
            forest(workspace, *stocks, project=project, monitoring_periods=periods)
            build(workspace)
            if step == "lock":
                lock(workspace, periods[given_to_it[0] % len(periods)]["id"], project)
            rows = tver("results", "-w", workspace, "--json").json
            assert sum(row["issuable"] - row["owed"] for row in rows) <= stocks[3] - stocks[0]
    shutil.rmtree(workspace)
