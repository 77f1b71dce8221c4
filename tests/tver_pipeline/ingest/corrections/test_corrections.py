"""`corrections` and `confirmed`, from the error to the verified package."""

import csv
import json
import shutil

import openpyxl
import pytest
from samples import FUEL, GRID, METERS, THERMAL, daily
from support import FIXTURES, build, edit, findings_in, rehash, tver, tver_process, workbook, write_project

from tver_pipeline import calculate_project

CORRECTIONS = "file,sheet,row,action,column,was,now,reason,by"
# 365 days of 1,000 kWh at 0.5 t/MWh are 182.5 t; the tenth day holds a logger's code, in a log in Wh.
SPIKE = GRID | {
    "meters": f"{METERS}|G1,electricity_generated,kWh,interval",
    "meter_logs": "meter_id,time,value (Wh)|" + daily("G1", [10**6] * 9 + [2**32 - 1] + [10**6] * 356),
}
# Each 1,000 L of diesel is 2.698722 t.
FUELLED = GRID | {"fuel_invoices": f"{FUEL}|2024-02-01,A,diesel,1000,L|2024-03-01,B,diesel,2000,L"}


def corrected(project, *rows):
    return project | {"corrections": "|".join([CORRECTIONS, *(f"{row},why,who" for row in rows)])}


def test_pasting_what_the_error_prints_gives_a_corrected_build(tmp_path):
    write_project(tmp_path, **SPIKE)
    lines = [line.strip() for line in tver("check", "-w", tmp_path).err.splitlines()]
    header = lines.index(CORRECTIONS)
    assert lines[header + 1].startswith("meter_logs.csv,,11,exclude,value,4294967295,")
    write_project(tmp_path, **SPIKE, corrections="|".join(lines[header : header + 2]))
    assert build(tmp_path) == {"p1/2024": "built"}
    assert tver("results", "-w", tmp_path, "--json").credits == {"2024": 182}


@pytest.mark.parametrize("sheet", ["Findings", "To paste"])
def test_so_does_a_row_of_the_findings_sheet(tmp_path, sheet):
    write_project(tmp_path, **SPIKE)
    tver("check", "-w", tmp_path, "--findings", tmp_path / "found.xlsx")
    names, row, *_ = openpyxl.load_workbook(tmp_path / "found.xlsx")[sheet].values
    pasted = dict(zip(names, row, strict=True)) | {"reason": "A logger's code", "by": "the engineer"}
    folder = write_project(tmp_path, **SPIKE, corrections="")
    with (folder / "inputs/corrections.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([pasted, pasted.values()])
    assert tver("calc", "-w", tmp_path, "--json").credits == {"2024": 182}


@pytest.mark.parametrize(
    ("row", "litres", "warned"),
    [
        ("fuel_invoices.csv,,3,exclude,invoice_no,B,", 1000, True),
        ("fuel_invoices.csv,,2-3,replace,quantity,1000.00,2500", 5000, False),
        ('fuel_invoices.csv,,3,replace,quantity,"2,000",200', 1200, True),
        ("inputs/fuel_invoices.csv,,3,ยืนยัน,date,01/03/2567,", 3000, False),
    ],
)
def test_what_a_correction_does_and_whether_it_is_warned_of(tmp_path, row, litres, warned):
    results = calculate_project(write_project(tmp_path, **corrected(FUELLED, row)))
    assert results.periods.net.item() == pytest.approx(50 - litres * 2.698722e-3)
    assert ("correction-raises-credits" in set(results.warnings.rule)) == warned


@pytest.mark.parametrize(
    ("rule", "rows"),
    [
        ("correction-slid", ["fuel_invoices.csv,,2,exclude,quantity,2000,"]),
        ("correction-file", ["fuel_invoice.csv,,2,exclude,quantity,1000,"]),
        ("correction-file", ["corrections.csv,,2,exclude,row,2,"]),
        ("correction-row", ["fuel_invoices.csv,,1,exclude,quantity,quantity,"]),
        ("correction-row", ["fuel_invoices.csv,,2-4,exclude,quantity,1000,"]),
        ("correction-row", ["fuel_invoices.csv,,Dec-40,exclude,quantity,1000,"]),
        ("correction-column", ["fuel_invoices.csv,,2,exclude,litres,1000,"]),
        ("correction-now", ["fuel_invoices.csv,,2,replace,quantity,1000,"]),
        ("correction-twice", ["fuel_invoices.csv,,2-3,replace,unit,L,L", "fuel_invoices.csv,,3,replace,unit,L,kg"]),
        ("below-range", ["fuel_invoices.csv,,2,replace,quantity,1000,-5", "fuel_invoices.csv,,2,confirm,unit,L,"]),
    ],
)
def test_a_correction_that_does_not_fit_is_refused(tmp_path, rule, rows):
    write_project(tmp_path, **corrected(FUELLED, *rows))
    assert [error.rule for error in findings_in(tmp_path).errors] == [rule]


def test_a_cell_that_cannot_be_read_is_corrected_by_its_sheet_and_own_header(tmp_path):
    def project(*rows):
        entry = {"path": "card.xlsx", "table": "fuel_invoices", "columns": {"quantity": "Litres"}}
        folder = write_project(tmp_path, **corrected(GRID, *rows), files=[entry], absent=["electricity_consumed"])
        header = ["date", "fuel", "Litres", "unit"]
        sheets = {
            "Jan": [header, ["2024-01-05", "diesel", 1000, "L"]],
            "Feb": [header, ["2024-02-05", "diesel", "n/a", "L"]],
        }
        workbook(folder / "inputs/card.xlsx", **sheets)
        return folder

    project("card.xlsx,,2,replace,Litres,n/a,1000")
    assert "correction-file" in [error.rule for error in findings_in(tmp_path).errors]
    folder = project("card.xlsx,Feb,2,replace,Litres,n/a,1000")
    assert calculate_project(folder).periods.net.item() == pytest.approx(50 - 2 * 2.698722)
    assert tver("read", "fuel_invoices", folder / "inputs/card.xlsx").out.count(",1000,") == 2
    assert "correction-raises-credits" in set(
        calculate_project(project("card.xlsx,Feb,2,exclude,Litres,n/a,")).warnings.rule
    )


def test_a_correction_goes_through_every_stage(tmp_path):
    def run(*arguments):
        return tver(*arguments, "-w", tmp_path).out

    write_project(tmp_path, **FUELLED)
    build(tmp_path)
    folder = write_project(tmp_path, **corrected(FUELLED, "fuel_invoices.csv,,3,exclude,invoice_no,B,"))
    assert "added inputs/corrections.csv:2" in run("diff", "p1", "2024")
    assert build(tmp_path) == {"p1/2024": "built"}
    assert "exclude fuel_invoices.csv:3, invoice_no B: +6 credits, net +5.397 [who: why]" in run(
        "explain", "p1", "2024"
    )
    used = json.loads(run("query", 'select figure, "by" from used_corrections', "--json"))
    assert used == [{"figure": "project_emissions", "by": "who"}]
    run("export", "p1", "2024", "--out", package := tmp_path / "package")
    assert "+5.397" in (package / "report.html").read_text(encoding="utf-8")
    *_, row = openpyxl.load_workbook(package / "calculation.xlsx")["Corrections"].values
    assert row[-2:] == (pytest.approx(5.397444), 6)
    assert tver("verify", package).status == 0
    edit(package / "inputs/corrections.csv", "exclude", "confirm")
    rehash(package)
    assert "net: recomputed as 41.903834" in tver("verify", package).err
    edit(folder / "inputs/corrections.csv", "why", "a better reason")
    assert build(tmp_path) == {"p1/2024": "built"}


def test_a_correction_of_one_year_leaves_the_other_alone(solar):
    build(solar)
    (solar / "projects/p1/inputs/corrections.csv").write_text(
        f"{CORRECTIONS}\nfuel_invoices.csv,,3,replace,quantity,2000,200,why,who\n"
    )
    assert build(solar) == {"p1/2023": "unchanged", "p1/2024": "built"}


def test_a_confirmed_rule_is_shown_in_the_report_and_stops_the_build_again_once_it_is_taken_out(tmp_path):
    project = THERMAL | {"fuel_invoices": THERMAL["fuel_invoices"].replace("3500", "0")}
    write_project(tmp_path, **project, confirmed={"output-without-fuel": "An electric boiler"})
    assert build(tmp_path) == {"p1/2024": "built"}
    tver("export", "p1", "2024", "-w", tmp_path)
    report = (tmp_path / "exports/p1/2024/report.html").read_text(encoding="utf-8")
    assert "confirmed: there was output" in report
    assert "An electric boiler" in report
    write_project(tmp_path, **project)
    assert build(tmp_path) == {"p1/2024": "failed"}


def test_confirming_a_rule_lifts_no_finding_that_has_rows(tmp_path):
    write_project(tmp_path, **SPIKE, confirmed={"error-code": "They are all true"})
    assert {"error-code", "confirmed-has-rows"} <= {each.rule for each in findings_in(tmp_path)}


def test_a_finding_that_changes_no_row_reaches_the_stored_report(solar):
    build(solar)
    with (solar / "projects/p1/inputs/fuel_invoices.csv").open("a", encoding="utf-8") as file:
        file.write("Total,,,9000,\n")
    assert set(build(solar).values()) == {"built"}
    tver("export", "p1", "2023", "-w", solar)
    assert "[total-differs]" in (solar / "exports/p1/2023/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("switch", ["PANDERA_VALIDATION_ENABLED=False", "PANDERA_VALIDATION_DEPTH=SCHEMA_ONLY"])
def test_validation_cannot_be_switched_off(tmp_path, monkeypatch, switch):
    write_project(tmp_path, **GRID, fuel_invoices=f"{FUEL}|2024-02-01,A,diesel,-30000,L")
    monkeypatch.setenv(*switch.split("="))
    ran = tver_process("calc", "-w", tmp_path)
    assert (ran.status, "quantity is negative" in ran.err) == (1, True)


def test_what_the_first_release_built_opens_with_todays_findings_beside_it(tmp_path):
    """Its records hold a logger's code, a capacity in words, and a daily import that misses a day."""
    shutil.copytree(FIXTURES / "format-1-implausible", workspace := tmp_path / "old")
    for command in (["results"], ["explain", "p1", "2024"], ["export", "p1", "2024", "--out", tmp_path / "package"]):
        ran = tver(*command, "-w", workspace)
        assert (ran.status, "warning: p1: meter_logs: a reading is a logger's error code" in ran.err) == (0, True)
    ran = tver("verify", tmp_path / "package")
    assert (ran.status, "[error-code]" in ran.err, "recomputes to 38 credits" in ran.out) == (0, True, True)
    edit(workspace / "projects/p1/inputs/meters.csv", "about 1 MW", "")
    assert build(workspace) == {"p1/2024": "failed"}  # the log that it cached as sound is judged again
    # With a capacity that can be read, the missing day's 2,000 kWh are filled in, and cost a tonne.
    edit(tmp_path / "package/inputs/meters.csv", "about 1 MW", "1000")
    rehash(tmp_path / "package")
    ran = tver("verify", tmp_path / "package")
    assert (ran.status, "the 38 credits that its release gave; today's rules give 37" in ran.err) == (0, True)
