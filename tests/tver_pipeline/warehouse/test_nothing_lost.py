"""Whatever happens to a build, a reader sees a period's old result or its new one."""

import errno
import itertools
import json
import os
import shutil
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import duckdb
import pytest
from dagster_support import colours, instance_of
from support import FIXTURES, SOLAR_CREDITS, TVER, build, edit, stages, stored, tver, tver_process, wait_for, workbook

from tver_pipeline.build.drafts import Draft
from tver_pipeline.build.stored_results import result_of
from tver_pipeline.ingest.formats import xlsx
from tver_pipeline.warehouse import catalog_tables, store

INVOICES = "projects/p1/inputs/fuel_invoices.csv"
NEW_CREDITS = SOLAR_CREDITS | {"2024": 91}  # with 3,000 L
CREDITS = "select period, credits from period_results"


class Killed(BaseException):
    pass


def change(workspace):
    edit(workspace / INVOICES, "2000", "3000")


@pytest.mark.slow
@pytest.mark.parametrize(
    "accident", [Killed(), OSError(errno.ENOSPC, "No space left on device")], ids=["killed", "disk full"]
)
def test_a_build_that_ends_at_any_write(solar, tmp_path, monkeypatch, accident):
    build(solar)
    change(solar)
    replace = store.rename
    for survived in itertools.count():
        copy = Path(shutil.copytree(solar, tmp_path / str(survived)))
        writes = itertools.count()

        def fails_in_the_end(source, target, writes=writes, survived=survived):
            if next(writes) >= survived:
                source.with_name(f"{source.name}-left").write_bytes(source.read_bytes()[:9])
                raise accident
            replace(source, target)

        with monkeypatch.context() as patch:
            patch.setattr(store, "rename", fails_in_the_end)
            try:
                build(copy)
                break
            except type(accident):
                pass
        published = stored(copy, "2024").require()
        assert published.record.summary["credits"] == result_of(published).summary()["credits"] == 94
        assert build(copy) == {"p1/2023": "unchanged", "p1/2024": "built"}
        assert stored(copy, "2024").require().record.summary["credits"] == 91
    assert survived > 10


@pytest.mark.slow
def test_a_killed_backfill_goes_on_where_it_stopped(solar):
    edit(solar / "projects/p1/project.yaml", "yearly", "monthly")
    with subprocess.Popen([*TVER, "build", "-w", solar, "--jobs", "2"], stderr=subprocess.DEVNULL) as process:
        wait_for(lambda: list(solar.glob("warehouse/projects/p1/periods/*/current.json")), "a first period")
        process.kill()
    done = {path: path.read_text() for path in solar.glob("warehouse/projects/p1/periods/*/current.json")}
    assert len(done) < 24
    again = tver_process("build", "-w", solar, "--json", "--jobs", "2")
    assert (again.status, again.credits) == (0, tver("calc", "-w", solar, "--json").credits)
    assert {path: path.read_text() for path in done} == done


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C needs a console there")
@pytest.mark.parametrize(
    "once_there_is", ["warehouse/leases/*", ".dagster/processes/*", "warehouse/projects/p1/periods/*/current.json"]
)
def test_ctrl_c_ends_a_build_at_any_point_and_the_next_shows_every_period(solar, once_there_is):
    edit(solar / "projects/p1/project.yaml", "yearly", "monthly")
    heeding = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        [*TVER, "build", "-w", solar, "--jobs", "2"], stderr=subprocess.PIPE, preexec_fn=heeding
    ) as process:
        wait_for(lambda: list(solar.glob(once_there_is)), once_there_is)
        process.send_signal(signal.SIGINT)
        assert (process.communicate()[1].splitlines()[-1].startswith(b"Interrupted"), process.returncode) == (True, 130)
    assert not list(solar.glob("warehouse/projects/p1/periods/*/failure.json"))
    if "current" in once_there_is:
        assert tver("build", "-w", solar).status == 0
        with instance_of(solar, []) as instance:
            assert colours(instance, "p1/2023-01") == colours(instance, "p1/2024-12") == {}


@pytest.mark.parametrize("accident", [Killed, MemoryError])
def test_an_accident_while_a_workbook_opens_is_not_blamed_on_the_workbook(solar, monkeypatch, accident):
    def opening(*_):
        raise accident

    workbook(solar / "projects/p1/inputs/more.xlsx", notes=[["a"]])
    with monkeypatch.context() as patch:
        patch.setattr(xlsx, "xlsx_sheet_names", opening)
        with pytest.raises(accident):
            build(solar)
        assert accident is Killed or "[out-of-memory]" in tver("calc", "-w", solar).err
    assert set(build(solar).values()) == {"built"}


def test_a_log_that_a_killed_client_left_does_not_spoil_the_catalog(solar):
    build(solar)
    tver("query", "-w", solar, CREDITS)
    script = "import duckdb, os, sys; (c := duckdb.connect(sys.argv[1])).sql('delete from ledger'); os._exit(0)"
    subprocess.run([sys.executable, "-c", script, path := solar / "warehouse/tver.duckdb"], check=True)
    assert Path(f"{path}.wal").exists()
    tver("query", "-w", solar, CREDITS)
    with duckdb.connect(path) as other:
        assert other.execute("select count(*) from ledger").fetchall() == [(2,)]


def test_a_rename_is_followed_by_a_sync_of_its_folder_and_of_each_new_one(tmp_path, monkeypatch):
    synced = []
    monkeypatch.setattr(store, "sync_folder", lambda folder: synced.append((folder, (tmp_path / "a/b/c").exists())))
    store.write_json(tmp_path / "a/b/c", 1)
    assert synced == [(tmp_path, False), (tmp_path / "a", False), (tmp_path / "a/b", True)]


@pytest.mark.slow
def test_two_builds_at_once_both_succeed(solar):
    both = [subprocess.Popen([*TVER, "build", "-w", solar, "--json"], stdout=subprocess.PIPE) for _ in range(2)]
    for process in both:
        assert {r["period"]: r["credits"] for r in json.loads(process.communicate()[0])} == SOLAR_CREDITS
        assert process.returncode == 0


def test_a_full_disk_is_told_without_a_traceback(solar):
    resource = pytest.importorskip("resource")
    assert tver("build", "-w", solar).status == 0
    change(solar)
    full = tver_process(
        "build",
        "-w",
        solar,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},  # or it would leave half a .pyc file
    )
    assert full.status == 1
    assert "error" in full.err
    assert "Traceback" not in full.err
    assert tver("query", "-w", solar, "--json", CREDITS).credits == SOLAR_CREDITS
    assert tver("build", "-w", solar, "--json").credits == NEW_CREDITS


def test_an_input_edited_in_mid_build_reaches_only_the_next(solar):
    slow = Draft.begin(period := stored(solar, "2024"))
    change(solar)
    for step in stages(slow):
        step()
    assert period.require().record.summary["credits"] == 94
    assert build(solar)["p1/2024"] == "built"
    assert period.require().record.summary["credits"] == 91


def test_a_slow_build_of_older_files_does_not_replace_a_newer_one(solar):
    slow = Draft.begin(period := stored(solar, "2024"))
    change(solar)
    build(solar)
    for step in stages(slow):
        step()
    assert period.require().record.summary["credits"] == 91


@pytest.mark.slow
@pytest.mark.parametrize("read_only", [True, False])
def test_a_notebook_that_holds_the_catalog_open_blocks_no_build(solar, read_only):
    build(solar)
    tver("query", "-w", solar, CREDITS)
    with duckdb.connect(solar / "warehouse/tver.duckdb", read_only=read_only) as notebook:
        change(solar)
        assert tver_process("build", "-w", solar).status == 0
        assert dict(notebook.execute(CREDITS).fetchall()) == SOLAR_CREDITS
        assert tver_process("query", "-w", solar, "--json", CREDITS).credits == NEW_CREDITS


@pytest.mark.parametrize("move", [shutil.move, shutil.copytree])
def test_a_workspace_can_be_moved_or_copied(solar, tmp_path, monkeypatch, move):
    monkeypatch.setattr(catalog_tables, "COPIED_ROWS", 0)  # views, which hold full paths
    build(solar)
    tver("query", "-w", solar, CREDITS)
    move(solar, elsewhere := tmp_path / "ที่ใหม่ [1] o'clock a=b")
    shutil.rmtree(solar, ignore_errors=True)
    assert set(build(elsewhere).values()) == {"unchanged"}
    assert tver("query", "-w", elsewhere, "--json", "select sum(quantity) l from fuel_invoices").json == [{"l": 3000}]


@pytest.mark.parametrize("lose", [os.remove, lambda path: path.write_bytes(b"garbage")])
def test_a_lost_catalog_is_derived_again(solar, lose):
    build(solar)
    tver("build", "-w", solar)
    lose(solar / "warehouse/tver.duckdb")
    assert tver("build", "-w", solar).status == 0
    with duckdb.connect(solar / "warehouse/tver.duckdb", read_only=True) as connection:
        assert dict(connection.execute(CREDITS).fetchall()) == SOLAR_CREDITS


@pytest.mark.parametrize("command", [["build"], ["results"], ["query", "from ledger"], ["explain", "p1", "2024"]])
def test_a_newer_format_is_refused(solar, command):
    build(solar)
    (solar / "warehouse/format.json").write_text('{"format": 99}')
    ran = tver(*command, "-w", solar)
    assert ran.status == 1
    assert "format 99" in ran.err


def test_a_warehouse_of_format_1_opens_whole(tmp_path):
    old = Path(shutil.copytree(FIXTURES / "format-1", tmp_path / "old"))
    assert tver("results", "-w", old, "--json").credits == SOLAR_CREDITS
    assert tver("query", "-w", old, "--json", "select invoice_no from used_fuel_invoices where year = 2024").json == [
        {"invoice_no": "A2"}
    ]
    assert "inputs/fuel_invoices.csv:3" in tver("explain", "p1", "2024", "FUEL", "-w", old).out
    for period in SOLAR_CREDITS:
        assert tver("export", "p1", period, "-w", old).status == 0
    assert tver("verify", old / "exports/p1/2024").status == 0
    assert tver("verify", old / "exports/p1/2023", "--digest", stored(old, "2023").lock()["digest"]).status == 0
    assert build(old) == {"p1/2023": "locked", "p1/2024": "built"}
    # The locked build's tables lack the columns that were added since.
    assert tver("query", "-w", old, "--json", "select period, resets from used_meters order by period").json == [
        {"period": period, "resets": None} for period in SOLAR_CREDITS
    ]


def test_a_warehouse_of_format_2_opens_whole(tmp_path):
    """Two roofs. 2023 was locked at 80 credits and now earns 75, and 2024 earns 100."""
    old = Path(shutil.copytree(FIXTURES / "format-2", tmp_path / "old"))
    assert [row["issuable"] for row in tver("query", "-w", old, "--json", "from ledger").json] == [80, 95]
    assert "inputs/west/meter_logs.csv:3" in tver("explain", "p1", "2024", "EG", "-w", old).out
    for period in ("2023", "2024"):
        assert tver("export", "p1", period, "-w", old).status == 0
    assert "Issuable: 95." in tver("verify", old / "exports/p1/2024").out
    assert tver("verify", old / "exports/p1/2023", "--digest", stored(old, "2023").lock()["digest"]).status == 0
