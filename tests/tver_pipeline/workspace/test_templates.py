"""`tver init`, and the generated reference pages."""

import csv

import openpyxl
import pytest
import yaml
from support import EVERY_TABLE, FIXTURES, ROOT, edit, expected_of, tver

from tver_pipeline.reference.pages import pages


@pytest.mark.parametrize("case", EVERY_TABLE)
def test_the_template_filled_in_gives_the_worked_figures(tmp_path, case):
    source, project = FIXTURES / "worked" / case / "projects/p1", tmp_path / "new/projects/p1"
    given = yaml.safe_load((source / "project.yaml").read_text(encoding="utf-8"))
    assert tver("init", "p1", "--methodology", given["methodology"], "-w", tmp_path / "new").status == 0
    settings = yaml.safe_load((project / "project.yaml").read_text(encoding="utf-8"))
    settings |= given | {"options": (settings.get("options") or {}) | given.get("options", {})}
    if "baseline_period" not in given:
        settings.pop("baseline_period", None)
    if "approach" in given.get("options", {}) and given["methodology"] == "rice":
        settings["absent"] += ["water_levels"]  # whose empty sheet would be evidence of no drainage
    (project / "project.yaml").write_text(yaml.safe_dump(settings), encoding="utf-8")
    book = openpyxl.load_workbook(path := project / "inputs/records.xlsx")
    for file in source.glob("inputs/*.csv"):
        names = [cell.value.split("\n")[0] for cell in book[file.stem][1]]
        for row in csv.DictReader(file.read_text(encoding="utf-8").splitlines()):
            book[file.stem].append([row.get(name) or None for name in names])
    book.save(path)
    ran = tver("calc", "-w", tmp_path / "new", "--json")
    assert ran.credits == {period["period"]: period["credits"] for period in expected_of(case)["results"]}, ran.err
    assert "does not read these tables" not in ran.err


def test_a_new_project_is_told_what_it_lacks_and_is_never_overwritten(tmp_path):
    tver("init", "2567", "-m", "T-VER-METH-WM-03", "-w", tmp_path)
    assert "the option landfill is required" in tver("check", "-w", tmp_path).err
    edit(tmp_path / "projects/2567/project.yaml", "# landfill:", "landfill:")
    assert "First fill in waste_logs" in tver("check", "-w", tmp_path).err
    sheet = openpyxl.load_workbook(tmp_path / "projects/2567/inputs/records.xlsx")["waste_logs"]
    assert sheet["B1"].value == "weight_t\nน้ำหนัก (ตัน)"
    assert [rule.sqref for rule in sheet.data_validations.dataValidation if rule.type == "list"] == ["C2:C1048576"]
    assert "already holds a project" in tver("init", "2567", "-m", "rice", "-w", tmp_path).err


def test_the_reference_pages_are_not_stale():
    on_disk = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "docs/reference").iterdir()}
    assert on_disk == pages(), "run `make docs`"
