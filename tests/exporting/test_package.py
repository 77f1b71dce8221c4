"""`tver export` and `tver verify`."""

import csv
import shutil

import openpyxl
import pytest
from support import (
    EVERY_TABLE,
    FIXTURES,
    SOLAR,
    build,
    copy_of,
    edit,
    expected_of,
    rehash,
    tver,
    tver_process,
    write_project,
)

from tver_pipeline import DataError, calculate_project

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
    assert (verified.status, verified.err) == (0, "")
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
        assert [row["invoice_no"] for row in csv.DictReader(file)] == ["A1", f"'{HOSTILE}"]
    report = (package / "report.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;alert" in report
    assert "<script>alert" not in report


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("inputs/fuel_invoices.csv", "2000", "20", "2024 net: recomputed as 99.946026"),
        ("inputs/fuel_invoices.csv", "2000", "lots", "cannot be recomputed"),
        ("project.yaml", "EF_EG:\n    value: 0.5", "EF_EG:\n    value: 0.6", "baseline_emissions: recomputed as 120"),
        ("results/vintages.csv", ",94\n", ",95\n", "stated in results/*.csv 95"),
        ("report.html", '"2024 credits">94', '"2024 credits">940', "stated in report.html 940"),
        ("tables/meter_logs.csv", "200", "300", "tables/meter_logs.csv"),
    ],
)
def test_a_change_is_found_even_when_the_hashes_are_made_to_fit(package, file, old, new, said):
    edit(package / file, old, new)
    assert f"{file} was changed" in tver("verify", package).err
    rehash(package)
    ran = tver("verify", package)
    assert (ran.status, said in ran.err) == (1, True)


def test_a_forged_workbook_and_manifest_are_found(package):
    book = openpyxl.load_workbook(package / "calculation.xlsx", data_only=True)
    book["Summary"]["I2"] = 500
    book.save(package / "calculation.xlsx")
    rehash(package)
    assert "stated in calculation.xlsx 500" in tver("verify", package).err
    edit(package / "datapackage.json", '"credits": 94', '"credits": 99')
    assert "stated in datapackage.json 99" in tver("verify", package).err


def test_missing_and_added_files_and_a_wrong_digest(package):
    (package / "report.html").rename(package / "inputs/extra.txt")
    said = tver("verify", package, "--digest", "00").err
    assert all(
        part in said
        for part in ("report.html is missing", "inputs/extra.txt is not in the manifest", "digest is not 00")
    )
    assert "is no package" in tver("verify", package / "inputs").err


def test_an_earlier_releases_package_verifies_with_a_later_rules_finding_beside_it(tmp_path):
    package = shutil.copytree(
        next(FIXTURES.glob("format-1/warehouse/projects/p1/periods/2023/builds/*/package-en")), tmp_path / "old"
    )
    # That release read past a header's unit, so this file gave it the same figures.
    edit(package / "inputs/meter_logs.csv", "value", "Made (MWh/year)")
    edit(package / "project.yaml", "absent:", "columns: {meter_logs: {value: Made (MWh/year)}}\nabsent:")
    rehash(package)
    ran = tver("verify", package)
    assert (ran.status, 'warning: meter_logs: value has "MWh/year"' in ran.err) == (0, True)
    with pytest.raises(DataError, match="MWh/year"):
        calculate_project(package)
