"""LibreOffice recomputes calculation.xlsx, with its cached values stripped."""

import json
import re
import subprocess
from pathlib import Path
from zipfile import ZipFile

import numpy as np
import openpyxl
import pytest
from land_samples import CHANGING
from python_calamine import CalamineWorkbook
from samples import BIOGAS, CHECKED, CREDITED, WASTEWATER, WEIGHTED, roof
from support import FIXTURES, ROOT, SOLAR, WORKED, expected_of, write_bundle, write_project

from methodologies import FIGURES
from methodologies.core import Window
from methodologies.subjects.meters import coverage
from tver_pipeline.build.engine import Engine
from tver_pipeline.export.workbook import layout as workbook_layout
from tver_pipeline.export.workbook.calculation import write_workbook
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.workspace.periods import Period

pytestmark = [pytest.mark.libreoffice, pytest.mark.slow]


def written(project, path, period=0):
    """Of one period, or with None of all their days."""
    calculation = Engine(project.name, ProjectFiles.of(project))
    periods = calculation.project.periods
    whole = Period("all", Window(periods[0].window.start, periods[-1].window.end))
    write_workbook(calculation.result(whole if period is None else periods[period]), path)
    return path


def recomputed(folder, books):
    """Each sheet's rows, by book. A book is a path, or what openpyxl has loaded; neither keeps a formula's result."""
    for name, book in books.items():
        without_results(book, folder / f"{name}.xlsx") if isinstance(book, Path) else book.save(folder / f"{name}.xlsx")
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
    return {name: values(folder / f"out/{name}.xlsx") for name in books}


def without_results(path, target):
    with ZipFile(path) as book, ZipFile(target, "w") as copy:
        for part in book.namelist():
            copy.writestr(part, re.sub(rb"</f><v>[^<]*</v>", b"</f>", book.read(part)))


def values(path):
    book = CalamineWorkbook.from_path(path)
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def summary(book):
    names, *rows = book["Summary"]
    return [dict(zip(names[:9], row, strict=False)) for row in rows]


def cell(sheet, column, **where):
    names = [heading.value for heading in sheet[1]]
    row = next(row for row in sheet.rows if all(row[names.index(name)].value == value for name, value in where.items()))
    return row[names.index(column)]


def assert_the_same_numbers(path, book):
    for title, rows in values(path).items():
        cells = (
            pair for cached, fresh in zip(rows, book[title], strict=True) for pair in zip(cached, fresh, strict=False)
        )
        numbers = np.array([pair for pair in cells if isinstance(pair[0], int | float)], float).reshape(-1, 2)
        np.testing.assert_allclose(*numbers.T, rtol=1e-8, atol=1e-8, err_msg=f"{path.name} {title}")


def test_every_worked_case_and_example(tmp_path):
    projects = {case: FIXTURES / "worked" / case / "projects/p1" for case in WORKED}
    projects |= {f"example-{folder.name}": folder for folder in (ROOT / "data/projects").iterdir()}
    for name, given in {"biogas": BIOGAS, "checked": CHECKED, "credited": CREDITED, "weighted": WEIGHTED}.items():
        projects[name] = write_project(tmp_path / name, **given)
    paths = {name: written(project, tmp_path / f"cached-{name}.xlsx") for name, project in projects.items()}
    for name, book in recomputed(tmp_path, paths).items():
        for vintage, expected in (
            zip(summary(book), expected_of(name)["results"][0]["vintages"], strict=True) if name in WORKED else ()
        ):
            assert vintage == pytest.approx({key: expected[key] for key in ("year", *FIGURES)}, rel=1e-7, abs=1e-7), (
                name
            )
        assert_the_same_numbers(paths[name], book)


def test_land_that_joins_leaves_and_changes_stratum(tmp_path):
    """With the shared land cases too, where they are at hand."""
    projects = {f"own-{n}": write_project(tmp_path / str(n), **given) for n, given in enumerate(CHANGING)}
    for expected in (ROOT.parent / "shared/field-cases/land").glob("*/expected.json"):
        if "results" in json.loads(expected.read_bytes()):
            projects[expected.parent.name] = expected.parent / "projects/p1"
    paths = {name: written(project, tmp_path / f"cached-{name}.xlsx", None) for name, project in projects.items()}
    for name, book in recomputed(tmp_path, paths).items():
        assert_the_same_numbers(paths[name], book)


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
    books = recomputed(tmp_path, paths)
    assert len(books["renewable-grid-meters"]["readings_EG"]) < 100
    assert "samples_BL" not in books["rice-measured"]
    for case, book in books.items():
        assert sum(vintage["net"] for vintage in summary(book)) == pytest.approx(expected_of(case)["results"][0]["net"])


def test_components_of_two_methodologies_add_up_and_follow_their_own_inputs(tmp_path):
    """10 t of COD x 0.25 x 28 x 0.8 x (0.89 - 0.1 x 1.12) = 43.568, and two roofs earn 50.3 and 30.3."""
    lagoon = WASTEWATER | {"lab_samples": "date,cod_in_mg_l,cod_out_mg_l|2024-06-01,11000,1000"}
    project = write_bundle(tmp_path, {"lagoon": lagoon, "east": roof("E", 100.6), "หลังคา 2": roof("W", 60.6)})
    book = openpyxl.load_workbook(path := written(project, tmp_path / "cached.xlsx"))
    cell(book["meter_logs"], "value", meter_id="W").value = 80.6
    books = recomputed(tmp_path, {"as-it-is": path, "edited": book})
    assert_the_same_numbers(path, books["as-it-is"])
    found = [(each["net"], each["credits"]) for name in books for each in summary(books[name])]
    assert found == [(pytest.approx(124.168), 124), (pytest.approx(134.168), 134)]
