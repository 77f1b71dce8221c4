"""Entries in a project: which files they read, their lineage, and the line of a fault. All records are invented."""

import re

import pytest
from samples import FOREST, GRID, METERS
from support import ROOT, build, edit, findings_in, tver, workbook, write_inputs, write_project

from tver_pipeline import calculate_project, limits

TWO_METERS = f"{METERS}|G1,electricity_generated,kWh,interval|G2,electricity_generated,kWh,interval"
SITE = "Day,East (kWh),West (kWh)|2024-03-01,1000,3000|2024-03-02,2000,4000"


def with_entries(tmp_path, entries, files, **given):
    """A project of two meters. `entries` is YAML, which starts on a line that this returns too."""
    folder = write_project(
        tmp_path,
        **GRID
        | {"meters": TWO_METERS, "meter_logs": None, "absent": ["fuel_invoices", "electricity_consumed"]}
        | given,
    )
    write_inputs(folder, files)
    settings = (folder / "project.yaml").read_text(encoding="utf-8")
    (folder / "project.yaml").write_text(f"{settings}files:\n{entries}\n", encoding="utf-8")
    return folder, settings.count("\n") + 2


@pytest.mark.parametrize(
    "entries",
    [
        "- {path: '**/s*.CSV', table: meter_logs, sheet: '*', columns: {meter_id: {is: G1}, time: Day, value: East}}\n"
        "- {path: 'portal/site[1].csv', table: meter_logs, columns: {meter_id: {is: G2}, time: Day, value: West}}",
        "- path: portal\\*\n  table: meter_logs\n"
        "  across: {columns: [East (kWh), West (kWh)], names: meter_id, values: value}\n"
        "  columns: {time: Day, meter_id: {map: {East: G1, West (kWh): G2}}}",
    ],
)
def test_one_export_feeds_two_meters_and_lineage_names_each_row_once(tmp_path, entries):
    folder, _ = with_entries(tmp_path, entries, {"portal/site[1].csv": SITE})
    assert calculate_project(folder).periods.net.tolist() == [5]  # 10,000 kWh at 0.5 t/MWh
    build(tmp_path)
    assert "inputs/portal/site[1].csv:2-3\n" in tver("explain", "p1", "2024", "EG", "-w", tmp_path).out
    used = tver("query", "-w", tmp_path, "--json", "select sum(value) kwh from used_meter_logs").json
    assert used == [{"kwh": 10_000}]


def test_a_changed_entry_or_parent_is_read_again(tmp_path):
    entry = "- {path: site.csv, table: meter_logs, parent: {path: ids.csv, on: {Day: Day}},"
    entry += " columns: {time: Day, value: East}}"
    ids = "Day,meter_id|2024-03-01,G1|2024-03-02,G1"
    meters = TWO_METERS.replace("kWh,interval|G2,electricity_generated", "kWh,interval|G2,electricity_consumed")
    folder, _ = with_entries(
        tmp_path,
        entry,
        {"site.csv": SITE, "ids.csv": ids.replace("02,G1", "02,G2")},
        meters=meters,
        absent=["fuel_invoices"],
    )

    def net():
        build(tmp_path)
        return tver("results", "-w", tmp_path, "--json").json[0]["net"]

    assert net() == -0.5  # 1,000 kWh made and 2,000 used
    write_inputs(folder, {"ids.csv": ids.replace("01,G1", "01,G2")})
    assert net() == 0.5
    settings = folder / "project.yaml"
    settings.write_text(settings.read_text().replace("value: East", "value: {sum: [East, West]}"))
    assert net() == 1  # 6,000 made and 4,000 used


ENTRY = "- path: site.csv\n  table: meter_logs\n  columns:\n    meter_id: {is: G1}\n    time: Day\n    value: East"


@pytest.mark.parametrize(
    ("old", "new", "rule", "line", "said"),
    [
        ("columns:", "colums:", "invalid-setting", 2, "did you mean columns?"),
        ("{is: G1}", "{iss: G1}", "invalid-setting", 3, "did you mean is?"),
        (
            "value: East",
            "value: East\n  across: {column: B, names: a, values: b}",
            "invalid-setting",
            6,
            "did you mean columns?",
        ),
        ("value: East", "value: East\n  dates: month-first", "invalid-setting", 6, "did you mean month_first?"),
        ("value: East", "value: East\n  timezone: Paris", "invalid-setting", 6, "Europe/Paris"),
        ("value: East", "value: East\n  encoding: base64", "invalid-setting", 6, "unknown encoding"),
        ("value: East", "value: East\n  header: 0", "invalid-setting", 6, "from 1 to"),
        ("value: East", "value: East\n  layout: sungro", "unknown-name", 6, "did you mean sungrow?"),
        (
            "value: East",
            "value: East\n  parent: {path: ../x.csv, on: {a: b}}",
            "invalid-setting",
            6,
            "leaves the project",
        ),
        ("value: East", "value: East\n  parent: {path: x.csv, on: {a: b}}", "entry-matches-nothing", 6, "x.csv"),
        ("value: East", "value: {from: East, at: B}", "invalid-setting", 5, "only one of"),
        ("value: East", "value: {from: East, unit: kWhh}", "invalid-setting", 5, "unknown unit"),
        ("value: East", "value: {join: [East, West]}", "invalid-setting", 5, "`sum` is for numbers"),
        ("value: East", "value: <choose>", "left-to-choose", 5, "still to be filled in"),
        ("value: East", "valeu: East", "unknown-name", 5, "did you mean value?"),
        ("value: East", "value: Eastt (kWh)", "header-not-found", 5, "did you mean East (kWh)?"),
        ("value: East", "value: {at: F}", "header-not-found", 5, "column F"),
        ("value: East", "value: {sum: [East, East]}", "cell-read-twice", 2, "East (kWh)"),
        ("time: Day", "time: {is: soon}", "not-a-date", 4, "soon"),
        ("meter_logs", "meter_log", "unknown-name", 1, "did you mean meter_logs?"),
        ("site.csv", "sight.csv", "entry-matches-nothing", 0, "did you mean site.csv?"),
        ("site.csv", "/etc/hosts", "invalid-setting", 0, "leaves the project"),
        ("site.csv", "C:\\site.csv", "invalid-setting", 0, "leaves the project"),
        ("value: East", f"value: East\n{ENTRY.replace('G1', 'G2')}", "cell-read-twice", 0, "site.csv:2"),
    ],
)
def test_a_fault_in_an_entry_names_its_line(tmp_path, old, new, rule, line, said):
    _, first = with_entries(tmp_path, ENTRY.replace(old, new), {"site.csv": SITE})
    errors = [error for error in findings_in(tmp_path).errors if said in str(error)]
    assert [error.rule for error in errors] == [rule]
    assert ("project.yaml", first + line) in [place[:2] for place in errors[0].places]


def test_the_limit_on_entries(tmp_path):
    with_entries(tmp_path, "- {path: a, table: meters}\n" * (limits.ENTRIES + 1), {})
    assert "limit of 1,000" in findings_in(tmp_path).errors[0].message


def test_a_workbook_that_an_entry_matches_is_read_by_entries_alone(tmp_path):
    entry = "- {path: book.xlsx, table: meter_logs, sheet: 'G*', columns: {meter_id: {name: sheet}}}"
    folder, _ = with_entries(tmp_path, entry, {})
    log = [["time", "value"], ["2024-03-01", 1000]]
    certificates = [["meter_id", "valid_from", "valid_to"], ["G1", "2024-01-01", "2024-12-31"]]
    workbook(folder / "inputs/book.xlsx", G1=log, G2=log, Budget=log, calibrations=certificates)
    results = calculate_project(folder)
    assert results.periods.net.tolist() == [1]
    assert results.warnings.query("rule == 'sheet-passed-over'").sheet.tolist() == ["calibrations"]
    assert (
        "no entry reads these sheets [sheets-unread]\n  projects/p1/inputs/book.xlsx (sheet Budget)"
        in tver("check", "-w", tmp_path).err
    )


def test_species_give_the_equation_of_a_tree_that_names_none(tmp_path):
    stems = ("A,โกงกางใบเล็ก,", "B,สัก,", "C,โกงกางใบเล็ก,palm", "D,,")
    trees = "|".join(
        [
            "census,plot,tag,species,equation,dbh_cm,height_m",
            *(f"{y}-12-31,P1,{s},10,9" for y in (2023, 2024) for s in stems),
        ]
    )
    plots = "census,plot,stratum,area_m2|2023-12-31,P1,S,400|2024-12-31,P1,S,400"
    given = FOREST | {"strata": "stratum,area_rai|S,10", "carbon_stocks": None, "plots": plots, "trees": trees}
    folder = write_project(tmp_path, **given, species={"โกงกางใบเล็ก": "โกงกาง", "*": "general"})
    assert calculate_project(folder).tables["trees"].equation[:4].tolist() == [
        "rhizophora",
        "general",
        "palm",
        "general",
    ]
    build(tmp_path)
    tver("export", "p1", "2024", "-w", tmp_path)
    assert "(no species) (2), สัก (2)" in (tmp_path / "exports/p1/2024/report.html").read_text(encoding="utf-8")
    write_project(tmp_path, **given, species={"โกงกางใบเล็ก": "rhizophora"})
    assert [(error.rule, error.count) for error in findings_in(tmp_path).errors] == [("cell-empty", 4)]
    write_project(tmp_path, **given, species={"สัก": "genral"})
    assert "did you mean general?" in findings_in(tmp_path).errors[0].message


def test_the_manuals_recipes_are_valid_entries(tmp_path):
    recipes = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/inputs.md").read_text(encoding="utf-8"), re.DOTALL)
    with_entries(tmp_path, "".join(recipes), {})
    assert [error.rule for error in findings_in(tmp_path).errors] == ["entry-matches-nothing"] * 9


def test_read_uses_the_projects_entry_and_meters_or_says_that_it_does_not(tmp_path):
    folder, _ = with_entries(tmp_path, ENTRY, {"site.csv": SITE}, meters=TWO_METERS.replace("kWh", "MWh"))
    command = ("read", "meter_logs", folder / "inputs/site.csv")
    assert tver(*command).out.splitlines()[1] == "G1,2024-03-01,1,3000"
    edit(folder / "project.yaml", "time: Day", "time: {frm: Day}")
    assert "did you mean from?" in tver(*command).err
    write_project(tmp_path, "no-such-methodology")
    assert "read without it" in tver("read", "meters", folder / "inputs/meters.csv").err
