"""`tver verify`."""

import json
import shutil
from datetime import date
from zipfile import ZipFile

import openpyxl
import pytest
from support import FIXTURES, SOLAR, build, edit, rehash, tver, write_project

from methodologies.core.window import as_of, today
from tver_pipeline import DataError, calculate_project
from tver_pipeline.export.verify.contents import same_text

CORRECTIONS = (
    "file,row,action,column,was,now,reason,by|fuel_invoices.csv,3,replace,quantity,200,2000,A zero was lost,Clerk"
)


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    workspace = tmp_path_factory.mktemp("exported")
    invoices = SOLAR["fuel_invoices"].replace("diesel,2000", "diesel,200")
    write_project(workspace, "renewable-grid", **SOLAR | {"fuel_invoices": invoices, "corrections": CORRECTIONS})
    build(workspace)
    assert tver("export", "p1", "2024", "-w", workspace, "--out", workspace / "package").status == 0
    return workspace / "package"


@pytest.fixture
def package(exported, tmp_path):
    return shutil.copytree(exported, tmp_path / "package")


def edit_inside(path, old, new):
    with ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert any(old.encode() in part for part in parts.values())
    with ZipFile(path, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part.replace(old.encode(), new.encode()))


def edit_manifest(package, change):
    change(manifest := json.loads((package / "datapackage.json").read_bytes()))
    (package / "datapackage.json").write_text(json.dumps(manifest))
    rehash(package)


def leave_out(package, name):
    edit_manifest(package, lambda whole: whole.update(resources=[r for r in whole["resources"] if r["path"] != name]))
    (package / name).unlink()


def faults(ran):
    return [
        line.removeprefix("error: ").removesuffix(" [differs]") for line in ran.err.splitlines() if "[differs]" in line
    ]


def test_a_sound_package_is_made_again_and_its_warnings_and_corrections_are_printed(package):
    """1,800 L more of diesel is 1.8 x 2.698722 t. Another zlib, and another last digit, are no difference."""
    edit_inside(package / "calculation.xlsx", "<v>72840</v>", "<v>72840.00000000001</v>")
    rehash(package)
    ran = tver("verify", package)
    assert (ran.status, "were made again, and are the same" in ran.out, "[never-calibrated]" in ran.err) == (
        0,
        True,
        True,
    )
    assert "fuel_invoices.csv:3 quantity: 200 -> 2000 (-4.858 tCO2e, -5 credits). A zero was lost" in ran.out


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("inputs/fuel_invoices.csv", "A2,diesel", "A2,lots", "cannot be recomputed"),
        ("inputs/meter_logs.csv", ",200", ",210", "2024 net: recomputed as 99.602556"),
        ("project.yaml", "EF_EG:\n    value: 0.5", "EF_EG:\n    value: 0.6", "baseline_emissions: recomputed as 120"),
        ("results/vintages.csv", ",94\n", ",95\n", "stated in results/*.csv 95"),
        ("report.html", '"2024 credits">94', '"2024 credits">940', "stated in report.html 940"),
    ],
)
def test_a_changed_figure_is_found_even_when_the_hashes_are_made_to_fit(package, file, old, new, said):
    edit(package / file, old, new)
    rehash(package)
    ran = tver("verify", package)
    assert (ran.status, said in ran.err) == (1, True)


def forge(package):
    """Nothing here touches the period's figures."""
    edit_inside(package / "calculation.xlsx", "<f>INT(ROUND(", "<f>1+INT(ROUND(")
    edit_inside(package / "report.docx", "A zero was lost", "Nothing")
    edit(package / "report.html", "A zero was lost", "Nothing")
    edit(package / "results/lineage.csv", "fuel_invoices.csv", "other.csv")
    edit(package / "tables/meter_logs.csv", ",200,", ",300,")
    shutil.copy(package / "tables/meters.parquet", package / "tables/meter_logs.parquet")
    rehash(package)
    return [
        "calculation.xlsx",
        "report.docx",
        "report.html",
        "results/lineage.csv",
        "tables/meter_logs.csv",
        "tables/meter_logs.parquet",
    ]


def test_any_edit_of_a_document_or_table_is_found_and_so_is_one_left_out(package):
    forged = [f"{name} is not what the original files give" for name in forge(package)]
    leave_out(package, "tables/meters.csv")
    assert faults(tver("verify", package)) == [*forged, "tables/meters.csv is missing"]


@pytest.mark.parametrize("field", ["release", "exported_by"])
def test_a_manifest_that_claims_other_code_switches_nothing_off_unsaid(package, field):
    forged = forge(package)
    leave_out(package, "tables/meters.csv")
    edit_manifest(package, lambda manifest: manifest["tver"].pop(field))
    ran = tver("verify", package)
    assert (ran.status, "[not-compared]" in ran.err, "made again" in ran.out) == (0, True, False)
    assert f"headline figures: {', '.join(forged)}, tables/meters.csv (not in the package)." in ran.out


def test_a_forged_headline_is_found_whatever_code_the_manifest_claims(package):
    edit(package / "report.html", '"credits"><b>94', '"credits"><b>9,999')
    edit_inside(package / "report.docx", "94 tCO2e", "9,999 tCO2e")
    edit_inside(package / "calculation.xlsx", "<f>SUM(I2:I2)</f><v>94<", "<f>SUM(I2:I2)</f><v>9999<")
    edit_manifest(package, lambda manifest: manifest["tver"].update(release="0", exported_by="0"))
    assert faults(tver("verify", package)) == [
        "period credits: recomputed as 94.000000, but stated in calculation.xlsx 9,999.000000",
        "report.html is headed 9,999 credits, not 94",
        "report.docx is headed 9,999 credits, not 94",
    ]


def test_another_library_excuses_only_what_it_wrote_and_that_is_said(package):
    edit(package / "report.html", 'id="figure_1"', 'id="figure_one"')
    edit_manifest(package, lambda manifest: manifest["tver"]["libraries"].update(matplotlib="3.0"))
    ran = tver("verify", package)
    assert (ran.status, "report.html (matplotlib 3.0)" in ran.out) == (0, True)
    edit(package / "report.html", "A zero was lost", "Nothing")
    rehash(package)
    assert faults(tver("verify", package)) == ["report.html is not what the original files give"]


def test_a_manifest_that_hides_the_warnings_is_found(package):
    edit_manifest(package, lambda manifest: manifest["tver"]["results"].update(warnings=0))
    assert faults(tver("verify", package)) == ["datapackage.json is not what the original files give"]


def test_a_forged_workbook_and_manifest_are_found(package):
    book = openpyxl.load_workbook(package / "calculation.xlsx", data_only=True)
    book["Summary"]["I2"] = 500
    book.save(package / "calculation.xlsx")
    assert "calculation.xlsx was changed" in (said := tver("verify", package).err)
    assert "stated in calculation.xlsx 500" in said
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


def test_a_package_still_verifies_once_a_later_period_has_begun(tmp_path):
    """Next year's row is unused today, and its report says so."""
    days = {"start": "2024-01-01", "end": f"{today().year + 1}-12-31"}
    periods = [
        {"id": "2024", **days, "end": "2024-12-31"},
        {"id": "next", **days, "start": f"{today().year + 1}-01-01"},
    ]
    logs = f"meter_id,start,time,value|G1,2024-01-01,2024-12-31,200|G1,{periods[1]['start']},{days['end']},200"
    given = {"crediting_period": days, "monitoring_periods": periods, "meter_logs": logs, "fuel_invoices": None}
    write_project(tmp_path, "renewable-grid", **SOLAR | given)
    build(tmp_path)
    tver("export", "p1", "2024", "-w", tmp_path)
    with as_of(date(today().year + 2, 1, 1)):
        ran = tver("verify", tmp_path / "exports/p1/2024")
    assert (ran.status, "[rows-unused]" in ran.err) == (0, True)


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        (b"a,3,1.1102230246251565e-16", b"a,2.9999999999999996,0", True),
        (b"a,1.000001", b"a,1.000002", False),
        (b"INV1234567890123", b"INV1234567890124", False),
        (b"a,1", b"a,1,2", False),
    ],
)
def test_only_a_last_digit_may_differ(one, other, same):
    assert same_text(one, other) == same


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
