import openpyxl
from samples import BILLS, GRID, yearly
from support import build, findings_in, tver, write_project


def project(workspace, named, heading="evidence"):
    folder = write_project(workspace, **GRID | {"meter_logs": f"{BILLS},{heading}|{yearly('G1', 100)},{named}"})
    (folder / "evidence/bills").mkdir(parents=True, exist_ok=True)
    (folder / "evidence/bills/ใบ #1.pdf").write_bytes(b"a scan")
    return folder


def test_a_row_that_names_a_missing_file_gets_a_warning(tmp_path):
    for named, heading, is_missing in (
        (r"evidence\Bills\ใบ #1.pdf", "หลักฐาน", False),
        ("-", "Evidence", False),
        ("bills/ใบ #1.pdf; photo.jpg", "หลักฐาน", True),
        ("../project.yaml", "evidence", True),
    ):
        project(tmp_path, named, heading)
        assert ("evidence-missing" in {each.rule for each in findings_in(tmp_path)}) == is_missing


def test_evidence_is_packed_and_linked_and_a_new_file_is_not_left_out(tmp_path):
    folder = project(tmp_path, "bills/ใบ #1.pdf")
    build(tmp_path)
    (folder / "evidence/photo.jpg").write_bytes(b"a photograph")
    assert build(tmp_path) == {"p1/2024": "built"}
    assert tver("export", "p1", "2024", "-w", tmp_path).status == 0
    package, link = tmp_path / "exports/p1/2024", "evidence/bills/%E0%B9%83%E0%B8%9A%20%231.pdf"
    assert (package / "evidence/photo.jpg").read_bytes() == b"a photograph"
    assert f'href="{link}"' in (package / "report.html").read_text(encoding="utf-8")
    book = openpyxl.load_workbook(package / "calculation.xlsx")
    assert book["Evidence"]["B2"].value == "inputs/meter_logs.csv:2"
    assert [cell.hyperlink.target.replace("\\", "/") for cell in book["meter_logs"][3] if cell.hyperlink] == [link]
    (package / "evidence/photo.jpg").write_bytes(b"another")
    assert "evidence/photo.jpg was changed" in tver("verify", package).err
