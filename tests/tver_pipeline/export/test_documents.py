"""The Word draft, and the totals and colours of the report and the workbook."""

import re
import subprocess
from zipfile import ZipFile

import docx
import openpyxl
import pandas as pd
import pytest
from samples import BILLS, FIELD, FIELDS, GRID, METERS, RICE, STOCKS, roof
from support import SOLAR, write_bundle, write_project

from methodologies.subjects.meters import coverage
from tver_pipeline.build.engine import Engine
from tver_pipeline.export.report.content import Report
from tver_pipeline.export.report.html import report_html
from tver_pipeline.export.report.word import write_word_draft
from tver_pipeline.export.workbook.calculation import write_workbook
from tver_pipeline.ingest.input_files import ProjectFiles

BOTH_YEARS = SOLAR | {"monitoring_periods": [{"id": "MP1", "start": "2023-01-01", "end": "2024-12-31"}]}


def result_of(project):
    calculation = Engine(project.name, ProjectFiles.of(project))
    return calculation.result(calculation.project.periods[-1])


def workbook_of(project, **options):
    write_workbook(result_of(project), project / "calculation.xlsx")
    return openpyxl.load_workbook(project / "calculation.xlsx", **options)


@pytest.fixture(scope="module")
def draft(tmp_path_factory):
    folder = tmp_path_factory.mktemp("draft")
    given = BOTH_YEARS | {"name": "โรงงาน <A&B>\x07", "estimate": {"value": 50, "source": "PDD"}}
    report = Report(result_of(write_project(folder, "renewable-grid", **given)), "th")
    for name in ("report.docx", "again.docx"):
        write_word_draft(report, folder / name)
    return folder / "report.docx"


def test_the_word_draft_has_tgos_headings_and_our_figures_in_real_tables(draft):
    document = docx.Document(draft)
    tables = [[[cell.text for cell in row.cells] for row in table.rows] for table in document.tables]
    cards, rows = [[row[0] for row in table] for table in tables], [row for table in tables for row in table]
    assert ["พารามิเตอร์", "หน่วย", "ความหมาย", "แหล่งข้อมูล", "วิธีการติดตามผล"] in cards
    assert rows.count(["พารามิเตอร์", "ความหมาย", "อ้างอิง", "ค่าที่ใช้", "หน่วย"]) == 4
    assert ["2566: 100,000\n2567: 200,000", "kWh"] in [row[3:] for row in rows if row[0] == "EG"]
    assert ["รวม", "150.000", "8.096", "141.904", "141"] in rows
    assert ["2566 (2023)", "47.301", "50.000", "-5.4%"] in rows
    styled = {(paragraph.style.name, paragraph.text) for paragraph in document.paragraphs}
    assert {("Title", "โรงงาน <A&B>\ufffd"), ("Equation", "BE_EG = EG × 0.001 × EF_EG")} <= styled


def test_its_thai_is_a_complex_script_and_its_bytes_hold_no_time(draft):
    assert draft.read_bytes() == draft.with_name("again.docx").read_bytes()
    with ZipFile(draft) as archive:
        assert {part.date_time[0] for part in archive.infolist()} == {1980}
        body, styles = (archive.read(f"word/{name}.xml").decode() for name in ("document", "styles"))
    runs = {(bool(re.search("[ก-๙]", run)), "<w:cs/>" in run) for run in re.findall("<w:r>.*?</w:r>", body)}
    assert runs == {(True, True), (False, False)}
    assert all(part in styles for part in ('w:bidi="th-TH"', 'w:cs="Tahoma"', "<w:szCs "))


@pytest.mark.slow
@pytest.mark.libreoffice
def test_libreoffice_opens_it(draft):
    office = ["soffice", f"-env:UserInstallation={(draft.parent / 'profile').as_uri()}", "--headless"]
    subprocess.run(
        [*office, "--convert-to", "txt:Text:UTF8", draft.name], cwd=draft.parent, check=True, capture_output=True
    )
    assert "141 tCO2e" in draft.with_suffix(".txt").read_text(encoding="utf-8")


def test_each_meter_has_its_total_with_what_a_gap_adds(tmp_path):
    """C reads 10 kWh a day for 31 days, and is filled at that rate for the other 335."""
    meters = f"{METERS}|007,electricity_generated,MWh,interval|7,electricity_generated,kWh,interval"
    meters += "|C,electricity_consumed,kWh,interval"
    logs = f"{BILLS}|007,2024-01-01,2024-12-31,100|7,2024-01-01,2024-12-31,5|C,2024-01-01,2024-01-31,310"
    project = write_project(tmp_path, **GRID | {"meters": meters, "meter_logs": logs})
    assert [[row[0], *row[3:]] for row in Report(result_of(project)).by_meter.rows] == [
        ["007", "100,000.000", "0.000", "100,000.000"],
        ["7", "5.000", "0.000", "5.000"],
        ["C", "310.000", "3,350.000", "3,660.000"],
    ]
    totals = {row[2:4]: row[4] for row in workbook_of(project, data_only=True)["Totals"].values}
    assert (totals["007", "EG"], totals["7", "EG"], totals["C", "EC"]) == (100_000, 5, pytest.approx(3660))


def test_each_stratum_has_its_total_and_what_is_no_stratums_stands_apart(tmp_path):
    """10 rai gain 2 t each, and 30 rai gain 1 t. 1,000 L of diesel is 2.699 t."""
    stocks = [
        f"{day},{name},tree,project,{each}"
        for name, gain in (("A", 2), ("B", 1))
        for day, each in (("2023-12-31", 0), ("2024-12-31", gain))
    ]
    given = {"strata": "stratum,area_rai|A,10|B,30", "carbon_stocks": "|".join([STOCKS, *stocks])}
    result = result_of(
        write_project(
            tmp_path,
            "mangrove",
            **given,
            fuel_invoices="date,fuel,quantity,unit|2024-05-01,diesel,1000,L",
            options={"pools": ["tree"], "scale": "large"},
        )
    )
    assert Report(result).by_stratum(result.sole).rows == [
        ["A", "0.000", "20.000", "20.000"],
        ["B", "0.000", "30.000", "30.000"],
        ["Not by stratum", "2.699", "0.000", "-2.699"],
        ["Total", "2.699", "50.000", "47.301"],
    ]


def test_a_fields_fertilizer_counts_in_its_stratum_and_the_bars_are_labelled_in_words(tmp_path):
    """Alike but for 100 kg of urea: 0.1 x 0.2 x 44/12 t of CO2, and 0.046 t N x 0.00874 x 44/28 x 265 of N2O."""
    fields = f"{FIELDS}|{FIELD}|{FIELD.replace('F1,wet,A', 'F2,wet,B')}"
    urea = "field_id,season,scenario,type,amount_kg|F2,wet,project,urea,100"
    result = result_of(write_project(tmp_path, **RICE | {"field_seasons": fields, "fertilizer_logs": urea}))
    first, second, *_ = (float(row[2]) for row in Report(result).by_stratum(result.sole).rows)
    assert second - first == pytest.approx(0.1 * 0.2 * 44 / 12 + 0.046 * 0.00874 * 44 / 28 * 265, abs=1e-3)
    bars = re.search('<table class="bars">.*?</table>', report_html(Report(result)), re.DOTALL)[0]
    assert ("Baseline methane, made conservative" in bars, "CH4_CF" in bars) == (True, False)


def test_summary_has_a_total_and_still_one_row_for_each_vintage(tmp_path):
    workbook_of(project := write_project(tmp_path, "renewable-grid", **BOTH_YEARS))
    summary = pd.read_excel(project / "calculation.xlsx", engine="calamine")
    assert (summary.year.tolist(), summary.credits.tolist(), summary.period_credits.sum()) == (
        [2023, 2024],
        [47, 94],
        141,
    )


def test_only_cells_that_the_credits_rest_on_are_blue(tmp_path):
    meters = f"{METERS},stamp,accuracy_percent|G1,electricity_generated,MWh,interval,start,"
    book = workbook_of(write_project(tmp_path, "renewable-grid", **SOLAR | {"meters": meters}))
    blue = {
        (sheet.title, row[0].value if sheet.title == "Parameters" else sheet.cell(1, cell.column).value)
        for sheet in book
        for row in sheet.rows
        for cell in row
        if cell.value is not None and cell.font.color and cell.font.color.rgb == "FF0033CC"
    }
    assert blue == {
        *(("Parameters", name) for name in ("EF_EG", "NCV.diesel", "EF_CO2.diesel")),
        *(("meters", name) for name in ("unit", "kind", "multiplier")),
        *(("fuel_invoices", name) for name in ("quantity", "unit")),
        ("meter_logs", "value"),
    }


def test_a_year_of_15_minute_readings_is_in_the_workbook(tmp_path):
    times = pd.date_range("2024-01-01", "2024-12-31 23:45", freq="15min")
    logs = "|".join(["meter_id,time,value", *(f"G1,{time},{1 + place % 7}" for place, time in enumerate(times))])
    meters = f"{METERS},interval_minutes|G1,electricity_generated,kWh,interval,15"
    book = workbook_of(write_project(tmp_path, **GRID | {"meters": meters, "meter_logs": logs}), read_only=True)
    assert (book["meter_logs"].max_row, book["readings_EG"].max_row) == (2 + 366 * 96,) * 2
    book.close()


def test_a_bundles_logs_share_the_room(tmp_path, monkeypatch):
    monkeypatch.setattr(coverage, "LONG_LOGS", 60)
    days = "|".join(["meter_id,time,value", *(f"E,2024-01-{day:02},{5 + day % 3}" for day in range(1, 32))])
    for start, rows in (("2024-06-01", 1), ("2025-01-01", 31)):
        both = {"east": roof("E", 1) | {"meter_logs": days}, "west": roof("W", 9) | {"start": start}}
        project = write_bundle(tmp_path, both, crediting_period={"start": "2024-01-01", "end": "2025-12-31"})
        calculation = Engine("p1", ProjectFiles.of(project))
        east = calculation.components[0].in_period(calculation.project.periods[0]).prepared
        assert len(east.vintages[0].sheets["readings_EG"]) == rows


def test_any_text_survives_a_sheet(tmp_path):
    texts = ["<r>a&b</r>", "_x0041_", "a\x1bb", "=1+1"]
    invoices = "|".join(
        ["date,invoice_no,fuel,quantity,unit", *(f"2024-05-0{n},{t},diesel,{n},L" for n, t in enumerate(texts, 1))]
    )
    workbook_of(project := write_project(tmp_path, **GRID, fuel_invoices=invoices))
    for sheet in ("fuel_invoices", "invoices"):
        assert pd.read_excel(project / "calculation.xlsx", sheet, engine="calamine").invoice_no[1:].tolist() == texts
