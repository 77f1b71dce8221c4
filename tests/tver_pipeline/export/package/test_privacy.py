"""What a package leaves out, and what `export` says before it is sent. The ids, numbers and names are invented."""

import hashlib
import json
from unittest import mock
from zipfile import ZipFile, is_zipfile

import pandas as pd
import pytest
from samples import GRID
from support import build, tver, workbook, write_inputs, write_project

from tver_pipeline.build import drafts
from tver_pipeline.export.package.personal_data import personal_data
from tver_pipeline.ingest.input_files import ProjectFiles

# 1x13 + 2x12 + 3x11 + 4x10 + 5x9 + 6x8 + 7x7 + 8x6 + 9x5 + 0x4 + 1x3 + 2x2 = 352, and (11 - 352 % 11) % 10 = 1.
ID, NAME = "1234567890121", "นายทดสอบ ตัวอย่าง"


def text_of(path):
    if path.suffix == ".parquet":
        return pd.read_parquet(path).to_csv()
    if is_zipfile(path):
        with ZipFile(path) as archive:
            return b"".join(map(archive.read, archive.namelist())).decode(errors="ignore")
    return path.read_text(encoding="utf-8")


def test_unread_columns_and_files_stay_out_and_the_package_still_verifies(tmp_path):
    invoices = f"date,fuel,quantity,unit,คนขับ,ผู้ยกเลิก,citizen,evidence|2024-05-01,diesel,1000,L,{NAME},{NAME},{ID},a.pdf"
    invoices += f"|,,1000,,รวม {NAME},,{ID},|2024-06-01,diesel,10,L,,,,"
    project = write_project(tmp_path, **GRID, fuel_invoices=invoices)
    write_inputs(project, {"payroll.csv": "wage|SECRET", "livestock.csv": "head|SECRET"})
    (tmp_path / "outside.txt").write_text("SECRET")
    (tmp_path / "scan.pdf").write_text("a scan")
    (project / "evidence").mkdir()
    try:
        (project / "inputs/link.txt").symlink_to(tmp_path / "outside.txt")
        (project / "evidence/a.pdf").symlink_to(tmp_path / "scan.pdf")
        (project / "evidence/a.pdf").stat()  # Wine only pretends to make one
    except OSError:
        pytest.skip("Windows lets few users make links")
    build(tmp_path)
    ran = tver("export", "p1", "2024", "-w", tmp_path, "--out", out := tmp_path / "out")
    texts = {path.relative_to(out).as_posix(): text_of(path) for path in out.rglob("*") if path.is_file()}
    holders = [name for name, text in texts.items() if any(secret in text for secret in (ID, "ทดสอบ", "SECRET"))]
    assert holders == ["inputs/fuel_invoices.csv"]
    assert all("a.pdf" in texts[name] for name in ("tables/fuel_invoices.csv", "calculation.xlsx"))
    left = {each["path"]: each["hash"] for each in json.loads(texts["datapackage.json"])["tver"]["not_packed"]}
    assert list(left) == ["inputs/link.txt", "inputs/livestock.csv", "inputs/payroll.csv"]
    assert left["inputs/link.txt"] == (digest := f"sha256:{hashlib.sha256(b'SECRET').hexdigest()}")
    assert "inputs/fuel_invoices.csv  names (คนขับ), names (ผู้ยกเลิก), Thai id numbers (citizen)" in ran.err
    assert all(f"[{rule}]" in ran.err for rule in ("personal-data", "evidence-from-outside", "unclaimed-file"))
    assert ("Not searched for personal data: evidence/a.pdf" in ran.out, ID in ran.err) == (True, False)
    verified = tver("verify", out)
    assert (verified.status, "are the same" in verified.out) == (0, True)
    assert all(digest in text for text in (ran.err, verified.err, texts["report.html"], texts["report.docx"]))


def test_every_file_with_personal_data_is_named_and_so_is_an_older_build(tmp_path):
    project = write_project(tmp_path, **GRID)
    write_inputs(project, {f"../evidence/{number}.csv": f"card|{ID}" for number in range(7)})
    with mock.patch.object(drafts, "VERSION", "0.2.0"):
        build(tmp_path)
    said = tver("export", "p1", "2024", "-w", tmp_path).err
    assert all(part in said for part in (*(f"evidence/{number}.csv" for number in range(7)), "[built-by-other-code]"))


def found_in(project):
    (project / "project.yaml").write_text("")
    return [place.value for each in personal_data(ProjectFiles.of(project)).warnings for place in each.places]


@pytest.mark.parametrize(
    ("header", "cells", "kind"),
    [
        ("a", ID, "Thai id numbers"),
        ("a", "paid to 1-2345-67890-12-1 in cash", "Thai id numbers"),
        ("a", "๑๒๓๔๕๖๗๘๙๐๑๒๑", "Thai id numbers"),
        ("a", "1234567890122", None),
        ("tax id", "0105500000003", None),  # a company's
        ("epoch", "|".join(str(1_717_200_000_000 + 900_000 * step) for step in range(96)), None),
        ("value", f"0.{ID}", None),
        ("a", "081-000-0000", "phone numbers"),
        ("a", "call +66 81 000 0000", "phone numbers"),
        ("a", "0810000000", "phone numbers"),
        ("a", "Tel.0810000000/0890000000", "phone numbers"),
        ("contact no", "0810000000", "phone numbers"),
        ("a", f"ID No.{ID}", "Thai id numbers"),
        ("mobile_combustion_litres", "12345678", None),
        ("ชื่อ - สกุล (ผู้เข้าร่วม)", "ทดสอบ ตัวอย่าง", "names"),
        ("customer", "Example Co Ltd", None),
        ("ownership", "private", None),
        ("สกุล", "Rhizophora", None),
        ("เบอร์โทร", "810000000", "phone numbers"),  # as Excel leaves it
        ("invoice_no", "0680000001", None),
        ("time", "06-12-2024 08:15:00", None),
        ("a", NAME, "names"),
        ("DriverName", "Example", "names"),
        ("ชื่อ-สกุล", "ทดสอบ ตัวอย่าง", "names"),
        ("farmer_id", "ABC", None),
        ("name", "Inverter 1", None),
        ("species", "นางพญาเสือโคร่ง", None),  # a tree
        ("supplier", "Example Depot", None),
    ],
)
def test_what_seems_to_be_personal(tmp_path, header, cells, kind):
    write_inputs(tmp_path, {"a.csv": f"{header}|{cells}"})
    assert found_in(tmp_path) == ([f"{kind} ({header})"] if kind else [])


def test_unread_sheets_title_rows_and_a_maps_attributes_are_searched_too(tmp_path):
    square = {"type": "Polygon", "coordinates": [[[100, 14], [100.1, 14], [100, 14.1], [100, 14]]]}
    feature = {"type": "Feature", "geometry": square, "properties": {"owner": "Example"}}
    write_inputs(tmp_path, {"boundaries.geojson": json.dumps({"type": "FeatureCollection", "features": [feature]})})
    rows = [["Tel. 081-000-0000"], ["date", "fuel", "quantity"], ["2024-05-01", "diesel", 1]]
    workbook(tmp_path / "inputs/records.xlsx", fuel_invoices=rows, staff=[["card", "wage"], [int(ID), 1]])
    assert found_in(tmp_path) == ["names (owner)", "phone numbers", "Thai id numbers (card)"]


def test_a_control_character_in_a_cell_never_reaches_the_terminal(tmp_path):
    cell = "\x1b]0;x\x07\x9b2J\u202e"
    project = write_project(
        tmp_path, **GRID, fuel_invoices=f"date,invoice_no,fuel,quantity,unit|2024-05-01,A{cell},diesel,9,L"
    )
    build(tmp_path)
    sql = ("query", "select invoice_no from fuel_invoices", "-w", tmp_path)
    calls = [sql, (*sql, "--csv"), (*sql, "--json"), ("explain", "p1", "2024", "-w", tmp_path)]
    said = [tver(*call).out for call in (*calls, ("read", "fuel_invoices", project / "inputs/fuel_invoices.csv"))]
    write_project(tmp_path, **GRID, fuel_invoices=f"date,fuel,quantity,unit|2024-05-01,diesel,A{cell},L")
    said.append(tver("check", "-w", tmp_path).err)
    assert [("1b]0;x" in text, set(cell) & set(text) - set("]0;x2J")) for text in said] == [(True, set())] * 6
