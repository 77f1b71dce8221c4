"""Runs whole processes, and measures their time and their peak memory."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
TVER = Path(sys.executable).with_name("tver")
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
ROUNDS = 11


class Run(NamedTuple):
    seconds: float
    mebibytes: float
    out: str


class Row(NamedTuple):
    work: str
    ours: float
    against: str
    theirs: float
    most: float  # the target, as a ratio
    unit: str = "s"

    def __str__(self) -> str:
        ours, theirs = (f"{x:,.2f} s" if self.unit == "s" else f"{x:,.0f} MiB" for x in (self.ours, self.theirs))
        ratio = self.ours / self.theirs
        verdict = "met" if ratio <= self.most else "**missed**"
        return f"| {self.work} | {ours} | {self.against} | {theirs} | {ratio:.3g} | {self.most:g} | {verdict} |"


def run(*command: object) -> Run:
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        began = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=out, stderr=err, env=ENVIRONMENT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        out.seek(0)
        err.seek(0)
        if status:
            sys.exit(f"{command} failed:\n{err.read()}")
        return Run(seconds, usage.ru_maxrss / 1024, out.read())


def side_by_side(*jobs: Callable[[], Run], rounds: int = ROUNDS) -> list[Run]:
    """Return each job's median time. The jobs take turns, so that a slow minute affects them all alike."""
    by_job = zip(*([job() for job in jobs] for _ in range(rounds)), strict=True)
    return [
        Run(statistics.median(r.seconds for r in runs), max(r.mebibytes for r in runs), runs[0].out) for runs in by_job
    ]


def calculated(folder: Path) -> Run:
    return run(TVER, "calc", "-w", folder, "--json")


def first_build(folder: Path) -> Run:
    for stored in ("warehouse", ".dagster"):
        shutil.rmtree(folder / stored, ignore_errors=True)
    return run(TVER, "build", "-w", folder, "--json")


def total_net(done: Run) -> float:
    return sum(period["net"] for period in json.loads(done.out))
