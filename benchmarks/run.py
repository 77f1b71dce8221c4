"""Times whole processes side by side, and prints the table of docs/performance.md.

run.py [NAME ...]

The names are in BENCHMARKS below.
"""

import json
import math
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import monthly
from timing import ROOT, TVER, Row, Run, calculated, first_build, run, side_by_side, total_net

WORKLOADS = [sys.executable, ROOT / "benchmarks/workloads.py"]
YARDSTICKS = [sys.executable, ROOT / "benchmarks/yardsticks.py"]
EMPTY_ASSETS = [sys.executable, ROOT / "benchmarks/empty_assets.py"]
POLYGONS = [sys.executable, ROOT / "benchmarks/polygons.py"]
ROOFS = [sys.executable, ROOT / "benchmarks/roofs.py"]
# A period's assets: the snapshot, the prepared tables, four of figures, and one for each table that has files.
ASSETS = {"meters": 8, "rice": 9}


def made(scratch: Path, workload: str, scale: float = 1) -> Path:
    if not (folder := scratch / f"{workload}-{scale}").exists():
        run(*WORKLOADS, workload, folder, scale)
        os.sync()
    return folder


def size(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 2**20


def require_same_net(ours: Run, yardstick: Run) -> None:
    if not math.isclose(json.loads(ours.out)[0]["net"], float(yardstick.out.split()[-1]), rel_tol=1e-9):
        sys.exit(f"the net differs from the yardstick's {yardstick.out}")


def calc(scratch: Path, name: str) -> Iterator[Row]:
    folder = made(scratch, name)
    ours, script, query = side_by_side(
        lambda: calculated(folder),
        lambda: run(*YARDSTICKS, "pandas", name, folder),
        lambda: run(*YARDSTICKS, "duckdb", name, folder),
    )
    require_same_net(ours, script)
    yield Row(f"`calc`, {name}", ours.seconds, "the pandas script", script.seconds, 1)
    yield Row(f"`calc`, {name}: peak memory", ours.mebibytes, "the pandas script", script.mebibytes, 1.5, "MiB")
    yield Row(f"`calc`, {name}", ours.seconds, "the DuckDB query", query.seconds, 1.25)


def tenfold(scratch: Path, name: str) -> Iterator[Row]:
    usual, large = made(scratch, name), made(scratch, name, 10)
    once, ten_times = side_by_side(lambda: calculated(usual), lambda: calculated(large), rounds=3)
    require_same_net(ten_times, run(*YARDSTICKS, "duckdb", name, large))
    shutil.rmtree(large)
    yield Row(f"`calc`, {name} × 10", ten_times.seconds, "the usual size", once.seconds, 12)
    yield Row(f"`calc`, {name} × 10: peak memory", ten_times.mebibytes, "8 GiB", 8192, 1, "MiB")


def empty_assets(scratch: Path, assets: int) -> Run:
    shutil.rmtree(scratch / "empty", ignore_errors=True)
    return run(*EMPTY_ASSETS, scratch / "empty", assets)


def build(scratch: Path, name: str) -> Iterator[Row]:
    folder = made(scratch, name)
    ours, in_memory, start_up = side_by_side(
        lambda: first_build(folder),
        lambda: calculated(folder),
        lambda: empty_assets(scratch, ASSETS[name]),
        rounds=5,
    )
    against = f"twice `calc`, and Dagster's start-up of {start_up.seconds:.2f} s"
    yield Row(f"first `build`, {name}", ours.seconds, against, 2 * in_memory.seconds + start_up.seconds, 1)


def backfill(scratch: Path) -> Iterator[Row]:
    folder = made(scratch, "portfolio", 0.2)
    ours, in_memory = side_by_side(partial(first_build, folder), partial(calculated, folder), rounds=5)
    if not math.isclose(total_net(ours), total_net(in_memory)):
        sys.exit("the backfill's net differs from calc's")
    yield Row("backfill of 100 periods", ours.seconds, "`calc`", in_memory.seconds, 6)


def portfolio(scratch: Path) -> Iterator[Row]:
    folder, small = made(scratch, "portfolio", 2), made(scratch, "portfolio", 0.2)
    first, in_memory, tenth = side_by_side(
        partial(first_build, folder), partial(calculated, folder), partial(first_build, small), rounds=3
    )
    again = run(TVER, "build", "-w", folder, "--json")
    yield Row("backfill of 1,000 periods", first.seconds, "`calc`", in_memory.seconds, 3)
    yield Row("the same", first.seconds, "100 periods", tenth.seconds, 10)
    yield Row("building it again", again.seconds, "the first", first.seconds, 0.1)
    settings = folder / "projects/p1/project.yaml"
    settings.write_text(settings.read_text().replace("2021-01-01", "2020-01-01"))
    with (folder / "projects/p1/inputs/meter_logs.csv").open("a") as log:
        log.write("p1-0,2020-06-01 00:00:00,5\n")
    grown = run(TVER, "build", "-w", folder, "--json")
    rebuilt = len({r["build"] for r in json.loads(grown.out)} - {r["build"] for r in json.loads(again.out)})
    yield Row(f"one more year in one project: {rebuilt} of 1,001 built", grown.seconds, "the first", first.seconds, 0.1)


def export(scratch: Path) -> Iterator[Row]:
    def exported(folder: Path) -> Run:
        shutil.rmtree(scratch / "package", ignore_errors=True)
        return run(TVER, "export", "p1", "2025", "-w", folder, "--out", scratch / "package")

    times = []
    for name, workload, scale in (
        ("20,000 field-seasons", "rice", 0.04),
        ("200,000 field-seasons", "rice", 0.4),
        ("meters", "meters", 1),
    ):
        first_build(folder := made(scratch, workload, scale))
        in_memory, ours = side_by_side(partial(calculated, folder), partial(exported, folder), rounds=5)
        times.append(ours.seconds)
        yield Row(f"`export`, {name}", ours.seconds, "`calc`", in_memory.seconds, 12)
    yield Row("`export`, 200,000 field-seasons", times[1], "20,000", times[0], 10)
    yield Row(
        "the package of meters",
        size(scratch / "package"),
        "its inputs",
        size(folder / "projects/p1/inputs"),
        1.5,
        "MiB",
    )


def workbook(scratch: Path) -> Iterator[Row]:
    folder = made(scratch, "rice", 0.04)
    first_build(folder)
    run(TVER, "export", "p1", "2025", "-w", folder, "--out", scratch / "package")
    # Drops the cached values, in a process of its own: every later command would inherit our peak memory.
    resave = "import sys, openpyxl; openpyxl.load_workbook(sys.argv[1]).save(sys.argv[2])"
    run(sys.executable, "-c", resave, scratch / "package/calculation.xlsx", scratch / "stripped.xlsx")
    office = ["soffice", f"-env:UserInstallation={(scratch / 'profile').as_uri()}", "--headless", "--convert-to", "csv"]
    ours, theirs = side_by_side(
        lambda: calculated(folder), lambda: run(*office, "--outdir", scratch, scratch / "stripped.xlsx"), rounds=3
    )
    require_same_net(ours, Run(0, 0, (scratch / "stripped.csv").read_text().splitlines()[1].split(",")[7]))
    yield Row("`calc`, 20,000 field-seasons", ours.seconds, "LibreOffice on our workbook", theirs.seconds, 0.1)


def stray_cell(scratch: Path) -> Iterator[Row]:
    import openpyxl

    book = openpyxl.Workbook()
    for row in (["date", "weight_t"], ["2024-01-01", 5]):
        book.active.append(row)
    book.save(scratch / "plain.xlsx")
    book.active["AU1000000"] = "x"
    book.save(scratch / "stray.xlsx")
    ours, plain = side_by_side(
        lambda: run(TVER, "read", "waste_logs", scratch / "stray.xlsx"),
        lambda: run(TVER, "read", "waste_logs", scratch / "plain.xlsx"),
        rounds=9,
    )
    yield Row("`read`, a stray cell at AU1000000", ours.seconds, "the workbook without it", plain.seconds, 1.25)
    yield Row("the same: peak memory", ours.mebibytes, "the workbook without it", plain.mebibytes, 1.25, "MiB")


def polygons(scratch: Path) -> Iterator[Row]:
    def timed(command: str, folder: Path) -> Run:
        done = run(*POLYGONS, command, folder)
        return done._replace(seconds=float(done.out))

    for ending in ("geojson", "shp"):
        run(*POLYGONS, "make", folder := scratch / ending, ending)
        ours, theirs = side_by_side(partial(timed, "ours", folder), partial(timed, "yardstick", folder), rounds=5)
        yield Row(f"checking 100,000 polygons, .{ending}", ours.seconds, "pyogrio and one query", theirs.seconds, 3)


def bundle(scratch: Path) -> Iterator[Row]:
    for shape in ("bundle", "projects"):
        run(*ROOFS, shape, scratch / shape, 300)
    ours, apart = side_by_side(
        lambda: calculated(scratch / "bundle"), lambda: calculated(scratch / "projects"), rounds=3
    )
    if not math.isclose(total_net(ours), total_net(apart)):
        sys.exit("the bundle's net differs from the projects'")
    yield Row("`calc`, a bundle of 300 roofs", ours.seconds, "300 projects", apart.seconds, 1)


def help_text(scratch: Path) -> Iterator[Row]:
    ours, bare = side_by_side(lambda: run(TVER, "--help"), lambda: run(sys.executable, "-c", "import typer"), rounds=15)
    yield Row("`tver --help`", ours.seconds, "Python importing typer", bare.seconds, 5)


def on_both(benchmark: Callable[[Path, str], Iterator[Row]]) -> Callable[[Path], Iterator[Row]]:
    return lambda scratch: (row for name in ("rice", "meters") for row in benchmark(scratch, name))


BENCHMARKS = {
    "monthly": monthly.monthly_files,
    "large-bundle": monthly.large_bundle,
    "history": monthly.ten_times_the_history,
    "calc": on_both(calc),
    "tenfold": on_both(tenfold),
    "build": on_both(build),
    "backfill": backfill,
    "portfolio": portfolio,
    "export": export,
    "workbook": workbook,
    "stray": stray_cell,
    "polygons": polygons,
    "bundle": bundle,
    "help": help_text,
}

if __name__ == "__main__":
    run(
        sys.executable,
        "-m",
        "compileall",
        "-q",
        *(ROOT / name for name in ("methodologies", "tver_pipeline", "assets")),
    )
    print("| Work | Ours | Against | Theirs | Ratio | At most | |\n|---|--:|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as scratch_folder:
        for chosen in sys.argv[1:] or BENCHMARKS:
            for measured in BENCHMARKS[chosen](Path(scratch_folder)):
                print(measured, flush=True)
