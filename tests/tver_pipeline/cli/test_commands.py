"""The commands as a user meets them."""

import subprocess
import sys

import openpyxl
import pytest
from samples import FUEL, GRID
from support import ROOT, SOLAR, SOLAR_CREDITS, edit, tver, tver_process, write_project

from methodologies.core.window import today
from tver_pipeline import DataError, calculate_project


@pytest.mark.slow
def test_the_demo_builds_from_a_folder_with_an_assets_package_of_its_own(tmp_path):
    (tmp_path / "assets").mkdir()
    (tmp_path / "assets/__init__.py").write_text("raise SystemExit('the wrong assets')")
    ran = tver_process("demo", "here", cwd=tmp_path)
    assert ran.status == 0, ran.err
    reports = [line.strip() for line in ran.out.splitlines() if line.endswith("report.html")]
    assert len(reports) == 7
    assert all((tmp_path / report).is_file() for report in reports)
    built = tver("results", "-w", tmp_path / "here", "--json").json
    assert [r["net"] for r in built] == pytest.approx(
        [r["net"] for r in tver("calc", "-w", ROOT / "data", "--json").json]
    )


@pytest.mark.parametrize(
    ("arguments", "unwanted"), [(["--help"], "pandas"), (["calc"], "dagster"), (["check"], "dagster")]
)
def test_light_commands_load_little_and_store_nothing(solar, arguments, unwanted):
    before = sorted(solar.rglob("*"))
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "tver_pipeline", *arguments],
        cwd=solar,
        capture_output=True,
        check=True,
    )
    assert b" typer\n" in done.stderr.replace(b"\r", b"")
    assert f" {unwanted}".encode() not in done.stderr
    assert sorted(solar.rglob("*")) == before


@pytest.mark.parametrize("command", ["calc", "build"])
def test_a_fault_in_one_project_or_period_does_not_stop_the_others(solar, command):
    write_project(solar, "rise", "broken")
    write_project(solar, "renewable-grid", "half", **SOLAR | {"fuel_invoices": f"{FUEL}|2023-05-01,B1,diesel,1000,L"})
    ran = tver(command, "-w", solar, "--json")
    assert ran.status == 1
    assert [(r["project"], r["period"]) for r in ran.json] == [("half", "2023"), ("p1", "2023"), ("p1", "2024")]
    assert "projects/broken/project.yaml:1" in ran.err
    assert "half: fuel_invoices has rows, but none dated in 2024" in ran.err
    assert tver(command, "-w", solar, "--json").status == 1


@pytest.mark.parametrize("command", ["calc", "build"])
def test_periods_are_chosen_by_name_or_year_and_an_open_one_only_by_name(tmp_path, command):
    year = today().year
    logs = "|".join(["meter_id,time,value", *(f"G1,{each}-01-01,100" for each in (year - 2, year - 1, year))])
    write_project(
        tmp_path,
        **GRID | {"crediting_period": {"start": f"{year - 2}-01-01", "end": f"{year + 1}-12-31"}, "meter_logs": logs},
    )
    ran = tver(command, "-w", tmp_path, "--json", "--from", year - 1)
    assert (ran.credits, "open" in ran.err) == ({str(year - 1): 50}, True)
    assert ran.json[0]["issuable"] == 50  # the year before is calculated for the ledger
    assert tver(command, "-w", tmp_path, "--json", "--to", year - 2 + 543).credits == {str(year - 2): 50}
    assert tver(command, "-w", tmp_path, "--json", "--period", year).credits == {str(year): 50}


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        (["calc", "--project", "p2"], 2, "Choose from: p1"),
        (["calc", "--period", "MP1"], 2, "2023, 2024"),
        (["build", "--period", "MP1"], 2, "2023, 2024"),
        (["calc", "--nonsense"], 2, "nonsense"),
        (["explain", "p1", "2024", "FEUL"], 2, "did you mean FUEL"),
        (["explain", "p1", "2024", "--meter", "G9"], 2, "concerns G9"),
        (["explain", "../p1", "2024"], 2, "no project"),
        (["export", "p1", "../../x"], 1, "cannot be a period's id"),
        (["export", "p1", "2024"], 1, "tver build"),
        (["results"], 1, "tver build"),
        (["init", "../out", "-m", "rice"], 2, "cannot be a project's id"),
        (["init", "x", "-m", "rise"], 2, "did you mean rice"),
    ],
)
def test_a_wrong_call_is_told_what_would_be_right(solar, arguments, status, said):
    ran = tver(*arguments, "-w", solar)
    assert (ran.status, said in ran.err) == (status, True), ran.err


def test_an_empty_folder_and_a_project_without_settings(tmp_path):
    assert "tver demo" in tver("calc", "-w", tmp_path).err
    (tmp_path / "projects/p1").mkdir(parents=True)
    assert "projects/p1/project.yaml cannot be read" in tver("calc", "-w", tmp_path).err


def test_one_fault_in_many_rows_is_short_to_read_and_saved_whole(tmp_path):
    rows = "|".join(f"2024-01-01,N{number},diesel,\x1b[2Jlots,L" for number in range(3000))
    write_project(tmp_path, **GRID, fuel_invoices=f"{FUEL}|{rows}")
    ran = tver("check", "-w", tmp_path)
    assert (ran.status, "and 2,995 more" in ran.err, "\x1b" in ran.err) == (1, True, False)
    assert len(ran.err) < 1000
    assert openpyxl.load_workbook(tmp_path / "exports/findings.xlsx")["Findings"].max_row == 3001


def test_read_prints_clean_csv_that_reads_back_the_same(tmp_path):
    (path := tmp_path / "G1.csv").write_text(
        "เวลา;ค่าที่อ่านได้;note\n31/12/2566 24:00;1,5;=1+1\n02/01/2567;2;\nก.พ. 67;3;", encoding="cp874"
    )
    clean = tver("read", "meter_logs", path).out
    assert clean.splitlines() == [
        "meter_id,time,value,note",
        "G1,2023-12-31 24:00:00,1.5,'=1+1",
        "G1,2024-01-02,2,",
        "G1,2024-02,3,",
    ]
    path.write_text(clean)
    assert tver("read", "meter_logs", path).out == clean


def test_methodologies_are_listed_and_shown():
    assert len(tver("methodologies").out.splitlines()) == 2 + 23
    assert "`ARC`" in tver("methodologies", "T-VER-METH-FOR-02").out


def test_the_python_api(solar):
    results = calculate_project(solar / "projects/p1")
    assert dict(zip(results.periods.period, results.periods.issuable, strict=True)) == SOLAR_CREDITS
    assert results.tables["fuel_invoices"].source_row.tolist() == [2, 3]
    assert calculate_project(solar / "projects/p1", "2024").vintages.year.tolist() == [2024]
    edit(solar / "projects/p1/inputs/fuel_invoices.csv", "2000", "-1")
    with pytest.raises(DataError, match=r"fuel_invoices\.csv:3"):
        calculate_project(solar / "projects/p1")
