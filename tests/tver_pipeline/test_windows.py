"""What matters most on Windows. `make test-windows` runs these under Wine."""

import stat
import sys

import pytest
from ledger_samples import lock
from support import SOLAR, SOLAR_CREDITS, build, edit, stored, tver, tver_process, write_project

from tver_pipeline.export.package import replacing

on_windows = pytest.mark.skipif(sys.platform != "win32", reason="it needs Windows' files")


@on_windows
def test_the_command_builds_in_two_processes_and_its_package_verifies(solar):
    solar = solar.rename(solar.with_name("งาน [2568]"))
    assert tver_process("build", "-w", solar, "--json", "--jobs", 2).credits == SOLAR_CREDITS
    assert tver("export", "p1", "2024", "-w", solar, "--lang", "th").status == 0
    assert "are the same" in tver("verify", solar / "exports/p1/2024").out


@on_windows
def test_a_folder_renamed_only_in_case_keeps_its_results_and_its_lock(solar):
    build(solar)
    lock(solar, "2023")
    (solar / "projects/p1").rename(solar / "projects/P1")
    edit(solar / "projects/P1/inputs/fuel_invoices.csv", "2000", "3000")
    assert build(solar) == {"p1/2023": "locked", "p1/2024": "built"}
    assert tver("results", "-w", solar, "--json", "--project", "P1").credits == {"2023": 47, "2024": 91}
    assert tver("explain", "P1", "2024", "-w", solar).status == 0


@on_windows
def test_a_period_renamed_only_in_case_is_refused_and_counts_once(solar):
    edit(settings := solar / "projects/p1/project.yaml", "yearly", "[{id: MP1, start: 2023-01-01, end: 2023-12-31}]")
    build(solar)
    lock(solar, "MP1")
    edit(settings, "MP1", "mp1")
    assert "[period-respelt]" in tver("build", "-w", solar).err
    for command in ("calc", "results"):
        assert sum(each["issuable"] or 0 for each in tver(command, "-w", solar, "--json").json) == 47


@on_windows
def test_a_package_with_a_file_open_is_left_whole(solar):
    build(solar)
    tver("export", "p1", "2023", "-w", solar, "--out", out := solar / "out")
    with (out / "tables/meters.csv").open():
        ran = tver("export", "p1", "2024", "-w", solar, "--out", out)
    assert f"recomputes to {94 if ran.status == 0 else 47} credits" in tver("verify", out).out
    assert tver("export", "p1", "2024", "-w", solar, "--out", out).status == 0
    assert not list(solar.glob(".replaced-*"))


def test_lock_opens_no_path_much_longer_than_the_projects_own(tmp_path, monkeypatch):
    """Windows allows 260 characters, and a workspace under OneDrive takes 100 of them."""
    project, moved, rename = write_project(tmp_path, "renewable-grid", name := "p" * 40, **SOLAR), [], replacing.rename
    (project / "evidence").mkdir()
    (own := project / "evidence" / f"{'a certificate ' * 4}.pdf").touch()
    build(tmp_path)
    monkeypatch.setattr(replacing, "rename", lambda made, out: (moved.extend(made.rglob("*")), rename(made, out)))
    assert lock(tmp_path, "2024", name).status == 0
    assert max(len(str(path)) for path in (*moved, *tmp_path.glob("warehouse/locked/**/*"))) <= len(str(own))
    assert tver("export", name, "2024", "-w", tmp_path).out.count(stored(tmp_path, "2024", name).lock()["digest"]) == 1


def test_a_package_has_the_permissions_of_any_new_folder(solar):
    build(solar)
    tver("export", "p1", "2024", "-w", solar, "--out", solar / "out")
    (solar / "plain").mkdir()
    assert stat.S_IMODE((solar / "out").stat().st_mode) == stat.S_IMODE((solar / "plain").stat().st_mode)
