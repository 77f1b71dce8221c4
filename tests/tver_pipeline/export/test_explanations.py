"""`tver explain`, and what the report says."""

import re

import pytest
from support import FIXTURES, ROOT, build, copy_of, expected_of, tver

from tver_pipeline.build.engine import Engine
from tver_pipeline.export.report.content import Report
from tver_pipeline.export.report.effects import adjustments, summands
from tver_pipeline.export.report.html import report_html
from tver_pipeline.ingest.input_files import ProjectFiles


def result_of(folder, period=0):
    calculation = Engine(folder.name, ProjectFiles.of(folder))
    return calculation.result(calculation.project.periods[period])


def test_a_credit_is_followed_to_its_invoice(solar):
    build(solar)
    said = tver("explain", "p1", "2024", "-w", solar).out
    for line in (
        "credits = 94 tCO2e",
        "= EG × 0.001 × EF_EG",
        "= 200,000 × 0.001 × 0.5",
        "EF_EG = 0.5 tCO2/MWh  [stated: a test]",
        "NCV.diesel = 36.42 MJ/L  [secondary:",
        "A2 2024-05-01 diesel: 2,000 × 36.42 × 1 = 72,840  inputs/fuel_invoices.csv:3",
    ):
        assert line in said
    assert "fuel_invoices.csv:2" not in said


def test_it_narrows_to_one_field(tmp_path):
    copy_of("rice-default", tmp_path)
    said = tver("explain", "p1", "MP1", "-w", tmp_path, "--field", "002", "--year", "2566").out
    assert set(re.findall(r"(\d{3}) 2023-wet", said)) == {"002"}
    assert set(re.findall(r"field_seasons.csv:(\S+)", said)) == {"6"}
    assert "fuel_invoices" not in said


def test_an_overridden_parameter_says_so(tmp_path):
    said = tver("explain", "p1", "MP1", "NCV.lpg", "-w", copy_of("renewable-grid", tmp_path)).out
    assert "NCV.lpg = 26.1 MJ/L  [overrides 26.62: invented for this case]" in said


@pytest.mark.parametrize("case", ["rice-default", "mangrove", "peatland", "leak-repair-factors", "incineration"])
def test_the_components_add_up_to_the_net(case):
    parts = summands(result_of(FIXTURES / "worked" / case / "projects/p1").sole)
    assert sum(parts.values()) == pytest.approx(expected_of(case)["results"][0]["net"])


def test_an_adjustments_effect_is_what_it_took_from_the_net():
    effects = {
        (year, term.symbol): effect
        for year, term, effect in adjustments(result_of(FIXTURES / "worked/rice-default/projects/p1").sole)
    }
    vintage = expected_of("rice-default")["results"][0]["vintages"][0]
    assert effects[2023, "UNC"] == pytest.approx(-vintage["deduction"])
    assert effects[2023, "CH4_CF"] == pytest.approx(-0.11 * 0.85 * vintage["terms"]["baseline CH4"])


@pytest.mark.parametrize(
    ("project", "language", "parts"),
    [
        ("rice", "en", ["Chamber fluxes", "Sampling precision", "This list is incomplete", "reconstructed"]),
        ("solar", "en", ["Activity by month", "</i> gap<", "EG_late", "ROOF-A: gap of 312 h", "not endorsed"]),
        ("mangrove", "th", ["ปริมาณคาร์บอนสะสมในการสำรวจแต่ละครั้ง", "31 ธ.ค. 2568", "ความแม่นยำ", "อบก. ไม่ได้รับรอง"]),
    ],
)
def test_the_report_has_its_parts_and_needs_nothing_else(project, language, parts):
    page = report_html(Report(result_of(ROOT / "data/projects" / project, -1), language))
    assert [part for part in parts if part not in page] == []
    assert not re.search(r'(src|href)="(?!#)|url\((?!#)|@import', page)


def test_the_report_says_how_the_landfill_baseline_is_credited():
    page = report_html(Report(result_of(FIXTURES / "worked/compost/projects/p1")))
    assert "about a hundred years of decay" in page
