"""Measures the scheduled build: what one more month of files costs."""

import math
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from timing import ROOT, TVER, Row, Run, calculated, run, side_by_side, total_net

WORKLOAD = [sys.executable, ROOT / "benchmarks/monthly_files.py"]


def require_the_scripts_net(ours: Run, folder: Path) -> None:
    if not math.isclose(total_net(ours), float(run(*WORKLOAD, "pandas", folder).out)):
        sys.exit(f"the net of {folder.name} differs from the script's")


def build_up_to(folder: Path, roofs: int, first_month: str, last_month: str) -> Run:
    run(*WORKLOAD, "make", folder, roofs, first_month, last_month)
    return run(TVER, "build", "-w", folder, "--json")


def first_build_and_one_more_month(folder: Path, roofs: int, first_month: str) -> tuple[Run, Run]:
    first = build_up_to(folder, roofs, first_month, "2025-11")
    one_more = build_up_to(folder, roofs, first_month, "2025-12")
    require_the_scripts_net(one_more, folder)
    return first, one_more


def monthly_files(scratch: Path) -> Iterator[Row]:
    three_years = scratch / "three-years"
    run(*WORKLOAD, "make", three_years, 50, "2023-01", "2025-12")
    ours, script = side_by_side(
        partial(calculated, three_years), partial(run, *WORKLOAD, "pandas", three_years), rounds=5
    )
    require_the_scripts_net(ours, three_years)
    yield Row("`calc`, 50 roofs, 3 years", ours.seconds, "the pandas script", script.seconds, 1.5)

    _, tiny = first_build_and_one_more_month(scratch / "tiny", 1, "2025-01")
    _, short = first_build_and_one_more_month(scratch / "short", 50, "2024-01")
    _, long = first_build_and_one_more_month(scratch / "long", 50, "2016-01")
    yield Row("one more month, 50 roofs, 9 years", long.seconds, "1 year of history", short.seconds, 1.5)
    yield Row("the same: peak memory", long.mebibytes, "1 year of history", short.mebibytes, 1.5, "MiB")
    yield Row("the same", long.seconds, "one roof with no history", tiny.seconds, 3)

    explain = partial(run, TVER, "explain", "roofs", "2025", "-w", scratch / "short")
    explained, listed = side_by_side(explain, partial(run, TVER, "results", "-w", scratch / "short"), rounds=5)
    yield Row("`explain`, 50 roofs", explained.seconds, "`results`", listed.seconds, 3)

    plain, corrected = scratch / "plain", scratch / "corrected"
    for folder in (plain, corrected):
        run(*WORKLOAD, "make", folder, 10, "2023-01", "2025-12")
    run(*WORKLOAD, "correct", corrected)
    with_them, without = side_by_side(partial(calculated, corrected), partial(calculated, plain), rounds=5)
    yield Row("`calc`, 10 roofs, 200 corrections", with_them.seconds, "no corrections", without.seconds, 2)


def large_bundle(scratch: Path) -> Iterator[Row]:
    first, one_more = first_build_and_one_more_month(scratch / "large", 300, "2022-01")
    yield Row("one more month, 300 roofs, 3 years", one_more.seconds, "their first build", first.seconds, 0.2)


def ten_times_the_history(scratch: Path) -> Iterator[Row]:
    first_short, month_short = first_build_and_one_more_month(scratch / "two-years", 50, "2024-01")
    first_long, month_long = first_build_and_one_more_month(scratch / "twenty-years", 50, "2006-01")
    yield Row(
        "one more month, 20 years: peak memory", month_long.mebibytes, "2 years", month_short.mebibytes, 1.5, "MiB"
    )
    yield Row(
        "first `build`, 20 years: peak memory", first_long.mebibytes, "2 years", first_short.mebibytes, 1.5, "MiB"
    )
