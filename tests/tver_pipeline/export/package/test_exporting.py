"""`tver export`."""

import csv
import json
import re
import shutil
from pathlib import Path
from unittest import mock

import frictionless
import openpyxl
import pytest
from ledger_samples import lock
from samples import GRID
from support import (
    EVERY_TABLE,
    SOLAR,
    build,
    copy_of,
    edit,
    expected_of,
    stored,
    tver,
    tver_process,
    write_project,
)

from tver_pipeline.export.package import derived_files, replacing
from tver_pipeline.export.package.exporting import export

HOSTILE = '=HYPERLINK("x")<script>alert(1)</script>'


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    workspace = tmp_path_factory.mktemp("exported")
    invoices = SOLAR["fuel_invoices"].replace("A2", '"' + HOSTILE.replace('"', '""') + '"')
    write_project(workspace, "renewable-grid", **SOLAR | {"fuel_invoices": invoices, "name": HOSTILE})
    build(workspace)
    assert tver("export", "p1", "2024", "-w", workspace, "--out", workspace / "package").status == 0
    return workspace


@pytest.fixture
def package(exported, tmp_path):
    return shutil.copytree(exported / "package", tmp_path / "package")


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("case", [*EVERY_TABLE, "mangrove", "redd", "thermal-efficiency"])
@pytest.mark.slow
def test_a_worked_case_explains_exports_and_verifies(tmp_path, case):
    build(copy_of(case, tmp_path))
    expected = expected_of(case)["results"][0]
    explained = tver("explain", "p1", expected["period"], "-w", tmp_path, "--json").json
    assert [term["value"] for term in explained] == [vintage["credits"] for vintage in expected["vintages"]]
    tver(
        "export",
        "p1",
        expected["period"],
        "-w",
        tmp_path,
        "--out",
        tmp_path / "out",
        "--lang",
        "th" if len(case) % 2 else "en",
    )
    shutil.rmtree(tmp_path / "warehouse")
    shutil.rmtree(tmp_path / "projects")
    verified = tver("verify", tmp_path / "out")
    assert (verified.status, "were made again, and are the same" in verified.out) == (0, True)
    assert f"recomputes to {expected['credits']:,} credits" in verified.out


def test_the_originals_are_byte_for_byte_and_a_second_export_is_identical(exported, tmp_path):
    assert contents(exported / "projects/p1").items() <= contents(exported / "package").items()
    for _ in range(2):  # the second replaces the first
        assert tver_process("export", "p1", "2024", "-w", exported, "--out", tmp_path / "again").status == 0
    assert contents(tmp_path / "again") == contents(exported / "package")


def test_a_folder_with_other_files_is_never_overwritten(exported, package):
    (package / "my notes.txt").write_text("mine")
    ran = tver("export", "p1", "2024", "-w", exported, "--out", package)
    assert (ran.status, "my notes.txt" in ran.err, (package / "my notes.txt").exists()) == (1, True, True)


def test_a_users_text_stays_text(package):
    book = openpyxl.load_workbook(package / "calculation.xlsx")
    assert {
        cell.data_type for sheet in book for row in sheet.rows for cell in row if "HYPERLINK" in str(cell.value)
    } == {"s"}
    with (package / "tables/fuel_invoices.csv").open(encoding="utf-8-sig") as file:
        assert [row["invoice_no"] for row in csv.DictReader(file)] == [f"'{HOSTILE}"]
    report = (package / "report.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;alert" in report
    assert "<script>alert" not in report


def test_the_real_frictionless_library_validates_it_and_finds_a_changed_file(package):
    def faults():
        return frictionless.validate(str(package / "datapackage.json")).flatten(["type"])

    assert faults() == []
    edit(package / "inputs/meters.csv", "G1", "G2")
    assert faults() == [["hash-count"]]


def test_what_windows_and_excel_leave_does_not_block_an_export_and_is_kept(exported, package):
    own = {"desktop.ini": b"[.ShellClassInfo]", "tables/Thumbs.db": b"1", "~$calculation.xlsx": b"2", ".notes/a": b"3"}
    for name, content in own.items():
        (package / name).parent.mkdir(exist_ok=True)
        (package / name).write_bytes(content)
    assert tver("export", "p1", "2023", "-w", exported, "--out", package).status == 0
    assert own.items() <= contents(package).items()
    assert json.loads((package / "datapackage.json").read_bytes())["tver"]["results"]["credits"] == 47
    assert list(package.parent.iterdir()) == [package]


@pytest.mark.parametrize("from_inside", [False, True])
def test_a_file_that_is_open_leaves_the_earlier_package_whole(exported, package, monkeypatch, from_inside):
    """Windows will not rename a folder while Excel has one of its files open."""

    def rename(source, target):
        if (package / "tables/meters.csv").is_relative_to(source):
            raise PermissionError(13, "Access is denied")
        source.replace(target)

    before, command = contents(package), ("export", "p1", "2023", "-w", exported, "--out", package)
    monkeypatch.chdir(package if from_inside else exported)
    with mock.patch.object(replacing, "rename", rename):
        ran = tver(*command)
    assert (ran.status, "Close any of its files that are open" in ran.err, contents(package)) == (1, True, before)
    assert tver(*command).status == 0
    assert Path("report.docx").exists() == from_inside
    assert (contents(package) != before, list(package.parent.iterdir())) == (True, [package])


def test_a_long_table_is_in_parquet_alone_and_progress_runs_to_the_end(tmp_path, monkeypatch):
    two_bills = "meter_id,start,time,value|G1,2024-01-01,2024-06-30,50|G1,2024-07-01,2024-12-31,60"
    write_project(tmp_path, **GRID | {"meter_logs": two_bills})
    build(tmp_path)
    monkeypatch.setattr(derived_files, "LONGEST_CSV", 1)
    export(stored(tmp_path, "2024").require(), tmp_path / "package", progress=(shares := []).append)
    assert sorted(path.name for path in tmp_path.glob("package/tables/meter*")) == [
        "meter_logs.parquet",
        "meters.csv",
        "meters.parquet",
    ]
    assert (shares == sorted(shares), len(shares) > 5, shares[-1]) == (True, True, 1)


def test_the_projects_language_is_used_and_a_locks_holds(tmp_path):
    def exported_in(*more):
        ran = tver("export", "p1", "2024", "-w", tmp_path, *more)
        folder = more[-1] if "--out" in more else tmp_path / "exports/p1/2024"
        return re.search(r'<html lang="(\w+)"', (folder / "report.html").read_text(encoding="utf-8"))[1], ran

    project = write_project(tmp_path, **GRID, language="th")
    build(tmp_path)
    language, ran = exported_in()
    digest = re.search(r"Digest: \w+", ran.out)[0]
    assert (language, digest in lock(tmp_path, "2024").out) == ("th", True)
    edit(project / "project.yaml", "language: th", "language: en")
    language, ran = exported_in("--lang", "en")
    assert (language, digest in ran.out, "its own folder keeps that package" in ran.err) == ("th", True, True)
    language, ran = exported_in("--lang", "en", "--out", tmp_path / "copy")
    assert (language, "does not have the digest that was locked [lock-language]" in ran.err) == ("en", True)
