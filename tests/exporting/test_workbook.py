"""LibreOffice recomputes calculation.xlsx, with its cached values stripped."""

import subprocess

import openpyxl
import pytest
from support import FIXTURES, ROOT, SOLAR, WORKED, expected_of, write_project

from methodologies import FIGURES
from methodologies.blocks import coverage
from tver_pipeline.calculate.calculation import Calculation
from tver_pipeline.export import workbook_layout
from tver_pipeline.export.workbook import write_workbook
from tver_pipeline.ingest.input_files import ProjectFiles

pytestmark = pytest.mark.libreoffice


def written(project, path, period=0):
    calculation = Calculation(project.name, ProjectFiles.of(project))
    write_workbook(calculation.result(calculation.project.periods[period]), path)
    return path


def recomputed(folder, books):
    """openpyxl keeps a formula and drops its result, so every value must be worked out anew."""
    for name, book in books.items():
        book.save(folder / f"{name}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [
        "soffice",
        profile,
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        "out",
        *(f"{n}.xlsx" for n in books),
    ]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return {name: openpyxl.load_workbook(folder / f"out/{name}.xlsx", data_only=True) for name in books}


def summary(book):
    names, *rows = book["Summary"].values
    return [dict(zip(names, row, strict=True)) for row in rows]


def cell(sheet, column, **where):
    names = [heading.value for heading in sheet[1]]
    row = next(row for row in sheet.rows if all(row[names.index(name)].value == value for name, value in where.items()))
    return row[names.index(column)]


def test_every_worked_case_and_example(tmp_path):
    projects = {case: FIXTURES / "worked" / case / "projects/p1" for case in WORKED}
    projects |= {f"example-{folder.name}": folder for folder in (ROOT / "data/projects").iterdir()}
    paths = {name: written(project, tmp_path / f"cached-{name}.xlsx") for name, project in projects.items()}
    for name, book in recomputed(
        tmp_path, {name: openpyxl.load_workbook(path) for name, path in paths.items()}
    ).items():
        for vintage, expected in (
            zip(summary(book), expected_of(name)["results"][0]["vintages"], strict=True) if name in WORKED else ()
        ):
            assert vintage == pytest.approx({key: expected[key] for key in ("year", *FIGURES)}, rel=1e-7, abs=1e-7), (
                name
            )
        for sheet in openpyxl.load_workbook(paths[name], data_only=True):
            for cached, fresh in zip(sheet.values, book[sheet.title].values, strict=True):
                numbers = [(a, b) for a, b in zip(cached, fresh, strict=False) if isinstance(a, int | float)]
                assert [b for _, b in numbers] == pytest.approx([a for a, _ in numbers], rel=1e-8, abs=1e-8), (
                    name,
                    sheet.title,
                )


def test_a_changed_input_or_parameter_moves_the_credits(tmp_path):
    solar = written(write_project(tmp_path, "renewable-grid", **SOLAR), tmp_path / "solar.xlsx", period=1)
    rice = written(FIXTURES / "worked/rice-model/projects/p1", tmp_path / "rice.xlsx")
    books = {
        "invoice": openpyxl.load_workbook(solar),
        "NCV": openpyxl.load_workbook(solar),
        "GWP": openpyxl.load_workbook(rice),
    }
    cell(books["invoice"]["fuel_invoices"], "quantity", invoice_no="A2").value = 10_000
    cell(books["NCV"]["Parameters"], "value", name="NCV.diesel").value = 18.21
    cell(books["GWP"]["Parameters"], "value", name="GWP_CH4").value = 50  # from 25
    books = recomputed(tmp_path, books)
    assert summary(books["invoice"])[0]["credits"] == 73
    assert summary(books["NCV"])[0]["net"] == pytest.approx(100 - 2.698722)
    vintage = expected_of("rice-model")["results"][0]["vintages"][0]
    assert summary(books["GWP"])[0]["project_emissions"] == pytest.approx(
        vintage["project_emissions"] + vintage["terms"]["project CH4"]
    )


def test_long_logs_stand_as_subtotals(tmp_path, monkeypatch):
    monkeypatch.setattr(coverage, "LONG_LOG", 10)
    monkeypatch.setattr(workbook_layout, "LONGEST_SHEET", 100)
    cases = ("renewable-grid-meters", "rice-measured")
    paths = {
        case: written(FIXTURES / "worked" / case / "projects/p1", tmp_path / f"cached-{case}.xlsx") for case in cases
    }
    books = recomputed(tmp_path, {case: openpyxl.load_workbook(path) for case, path in paths.items()})
    assert books["renewable-grid-meters"]["readings_EG"].max_row < 100
    assert "samples_BL" not in books["rice-measured"].sheetnames
    for case, book in books.items():
        assert sum(vintage["net"] for vintage in summary(book)) == pytest.approx(expected_of(case)["results"][0]["net"])
