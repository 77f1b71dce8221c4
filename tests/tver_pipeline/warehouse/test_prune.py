"""`tver prune`."""

import threading
from concurrent.futures import ThreadPoolExecutor

from ledger_samples import lock
from support import build, edit, stages, stored, tver

from tver_pipeline.build.drafts import Draft
from tver_pipeline.warehouse.leases import in_use, unused

INVOICES = "projects/p1/inputs/fuel_invoices.csv"


def files_in(workspace):
    return {path for path in (workspace / "warehouse").rglob("*") if path.is_file() and path.suffix != ".lock"}


def test_it_keeps_current_and_ever_locked_builds_whole_and_a_dry_run_removes_nothing(solar):
    build(solar)
    lock(solar, "2024")
    once_locked = stored(solar, "2024").require().id
    tver("unlock", "p1", "2024", "--reason", "a late invoice", "-w", solar)
    for old, new in (("2000", "2100"), ("2100", "2200"), ("2200", "3000")):
        edit(solar / INVOICES, old, new)
        build(solar)
    before = files_in(solar)
    dry = tver("prune", "-w", solar, "--dry-run").out
    assert ([line.split()[-2] for line in dry.splitlines()[2:5]], files_in(solar)) == (["2", "2", "2"], before)
    assert "Freed" in tver("prune", "-w", solar).out
    left = tver("query", "-w", solar, "--json", "select credits from builds order by build").json
    assert [row["credits"] for row in left] == [47, 94, 91]
    assert not any(b"2100" in path.read_bytes() for path in solar.glob("warehouse/evidence/*/*"))
    assert "2,000" in tver("explain", "p1", "2024", "FUEL", "--build", once_locked, "-w", solar).out
    assert tver("export", "p1", "2024", "-w", solar).status == tver("verify", solar / "exports/p1/2024").status == 0


def test_a_build_that_is_between_its_stages_still_ends_whole(solar):
    build(solar)
    edit(solar / INVOICES, "2000", "3000")
    for step in stages(Draft.begin(stored(solar, "2024"))):
        assert tver("prune", "-w", solar).status == 0
        step()
    assert "3,000" in tver("explain", "p1", "2024", "FUEL", "-w", solar).out


def test_it_waits_for_a_running_build_whose_workers_can_still_start(solar):
    warehouse, order, waiting = stored(solar, "2024").warehouse, [], threading.Event()

    def prune():
        with unused(warehouse, waiting.set):
            order.append("pruned")

    with ThreadPoolExecutor(1) as other, in_use(warehouse):
        other.submit(prune)
        assert waiting.wait(30)
        with in_use(warehouse):
            order.append("built")
    assert order == ["built", "pruned"]


def test_with_a_damaged_record_it_removes_nothing(solar):
    build(solar)
    (stored(solar, "2024").require().folder / "build.json").write_text("{")
    before = files_in(solar)
    assert (tver("prune", "-w", solar).status, files_in(solar)) == (1, before)
