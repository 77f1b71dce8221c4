"""A month's files cost a month's work, and a stored result never changes a figure or a finding."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from ledger_samples import lock, shown
from monthly_roofs import CREDITS, ROOFS, YEARS, month_file, write_corrections, write_month, write_roofs
from support import build, edit, stored, tver, write_project

from tver_pipeline.build.component_period import ComponentPeriod
from tver_pipeline.build.engines import forget_engines
from tver_pipeline.ingest import input_files
from tver_pipeline.ingest.rows import stacking
from tver_pipeline.ingest.rows.file_parser import FileParser
from tver_pipeline.warehouse import file_hashes


@pytest.fixture(scope="module")
def built_once(tmp_path_factory):
    workspace = write_roofs(tmp_path_factory.mktemp("roofs"))
    assert set(build(workspace).values()) == {"built"}
    return workspace


@pytest.fixture
def roofs(built_once, tmp_path):
    forget_engines()
    return Path(shutil.copytree(built_once, tmp_path / "ws"))


@pytest.fixture
def parsed_files(monkeypatch):
    """List the files that are parsed from now on."""
    names, parse = [], FileParser.parse

    def parse_and_note(parser, requests):
        names.extend(request.file.file.name for request in requests)
        parse(parser, requests)

    monkeypatch.setattr(FileParser, "parse", parse_and_note)
    return names


@pytest.fixture
def calculated(monkeypatch):
    """List the components and periods that are calculated from now on."""
    names, outcome = [], ComponentPeriod.outcome

    def calculate_and_note(work, **options):
        names.append((work.component.id, work.period.id))
        return outcome(work, **options)

    monkeypatch.setattr(ComponentPeriod, "outcome", calculate_and_note)
    return names


def run_in_a_new_process(*arguments):
    """Run a command with nothing left in memory from the one before."""
    forget_engines()
    return tver(*arguments)


def test_a_changed_month_parses_one_file_and_calculates_one_period(roofs, parsed_files, calculated):
    write_month(roofs, "west", 2024, 12, last_reading=4.5)
    assert build(roofs) == {"p1/2022": "unchanged", "p1/2023": "unchanged", "p1/2024": "built"}
    assert parsed_files == ["inputs/west/meter_logs/2024-12.csv"]
    assert calculated == [("west", "2024")]
    assert stored(roofs, "2024").require().record.summary["credits"] == 121


@pytest.mark.parametrize(
    "command",
    [
        ["calc"],
        ["check"],
        ["results"],
        ["explain", "p1", "2024"],
        ["export", "p1", "2024"],
        ["lock", "p1", "2022", "--by", "A verifier", "--accept-warnings"],
    ],
    ids=lambda command: command[0],
)
def test_a_command_uses_what_the_build_stored(roofs, parsed_files, calculated, command):
    assert run_in_a_new_process(*command, "-w", roofs).status == 0
    assert parsed_files == []
    assert calculated == []


def test_calc_stores_nothing(roofs):
    def stored_files():
        return {path: path.read_bytes() for path in (roofs / "warehouse").rglob("*") if path.is_file()}

    before = stored_files()
    write_month(roofs, "west", 2024, 12, last_reading=4.5)
    assert tver("calc", "-w", roofs, "--json").credits == CREDITS | {"2024": 121}
    assert stored_files() == before


def test_a_correction_is_calculated_only_in_its_component(roofs, parsed_files, calculated):
    write_corrections(roofs, "east", [(2024, 6)])
    assert build(roofs) == {"p1/2022": "unchanged", "p1/2023": "unchanged", "p1/2024": "built"}
    assert set(parsed_files) == {"inputs/east/corrections.csv", "inputs/east/meter_logs/2024-06.csv"}
    assert calculated == [("east", "2024")]
    assert stored(roofs, "2024").require().record.summary["net"] == pytest.approx(120 - 2.5 * 0.5)


def test_a_bad_cell_stops_only_its_own_period(roofs):
    write_month(roofs, "east", 2022, 6, last_reading="lots")
    write_month(roofs, "east", 2024, 12, last_reading=4.5)
    assert build(roofs) == {"p1/2022": "failed", "p1/2023": "built", "p1/2024": "built"}
    ran = tver("calc", "-w", roofs, "--json")
    assert ran.status == 1
    assert "inputs/east/meter_logs/2022-06.csv:5" in ran.err
    assert shown(ran, "credits", "issuable") == {"2023": (120, None), "2024": (121, None)}


def test_a_bad_cell_in_a_locked_period_is_drift_and_later_periods_are_built(roofs):
    lock(roofs, "2022")
    write_month(roofs, "east", 2022, 6, last_reading="lots")
    write_month(roofs, "east", 2024, 12, last_reading=4.5)
    ran = tver("build", "-w", roofs, "--json")
    assert "[drift]" in ran.err
    assert shown(ran, "credits", "issuable") == {"2022": (120, 120), "2023": (120, None), "2024": (121, None)}
    write_month(roofs, "east", 2022, 6)
    assert shown(tver("build", "-w", roofs, "--json"), "issuable") == {"2022": 120, "2023": 120, "2024": 121}


def test_a_row_whose_date_cannot_be_read_stops_every_period(roofs):
    edit(month_file(roofs, "east", 2022, 6), "2022-06-30", "one day")
    assert set(build(roofs).values()) == {"failed"}


def test_a_bad_register_reading_stops_the_periods_on_both_sides_of_it(tmp_path):
    readings = "G1,2022-01-01,0|G1,2023-01-01,100|G1,2023-07-01,150|G1,2024-01-01,lots|G1,2025-01-01,300"
    write_project(
        tmp_path,
        "renewable-grid",
        crediting_period={"start": "2022-01-01", "end": "2024-12-31"},
        parameters={"EF_EG": 0.5},
        meters="meter_id,measures,unit,kind|G1,electricity_generated,MWh,register",
        meter_logs=f"meter_id,time,value|{readings}",
    )
    assert build(tmp_path) == {"p1/2022": "built", "p1/2023": "failed", "p1/2024": "failed"}


def test_a_changed_result_is_never_used(roofs):
    paths = list((roofs / "warehouse/projects/p1/results").iterdir())
    assert any(b"120.0" in path.read_bytes() for path in paths)
    for path in paths:
        path.write_bytes(path.read_bytes().replace(b"120.0", b"920.0").replace(b"60.0", b"90.0"))
    assert shown(tver("calc", "-w", roofs, "--json"), "net") == pytest.approx(CREDITS)


def test_a_result_under_another_key_is_never_used(roofs):
    for path in (roofs / "warehouse/projects/p1/results").iterdir():
        lines = path.read_bytes().splitlines()
        swapped = [line[:48] + other[48:] for line, other in zip(lines, [*lines[1:], lines[0]], strict=True)]
        path.write_bytes(b"\n".join(swapped))
    assert tver("calc", "-w", roofs, "--json").credits == CREDITS


@pytest.mark.parametrize("damage", [Path.unlink, lambda path: path.write_bytes(path.read_bytes()[:-20])])
def test_damaged_rows_are_parsed_again(roofs, damage):
    for path in (roofs / "warehouse/projects/p1/rows").iterdir():
        damage(path)
    write_month(roofs, "west", 2024, 12, last_reading=4.5)
    assert build(roofs)["p1/2024"] == "built"
    assert tver("results", "-w", roofs, "--json").credits == CREDITS | {"2024": 121}


@pytest.fixture
def hashed_inputs(roofs, monkeypatch):
    """List the input files that are hashed from now on."""
    names, sha256_of = [], input_files.sha256_of

    def hash_and_note(path):
        if (roofs / "projects/p1/inputs") in Path(path).parents:
            names.append(Path(path).name)
        return sha256_of(path)

    monkeypatch.setattr(input_files, "sha256_of", hash_and_note)
    return names


def test_an_unchanged_file_is_hashed_again_only_by_force_and_by_lock(roofs, hashed_inputs, monkeypatch):
    monkeypatch.setattr(file_hashes, "_CLOCK_TICK_NS", 0)
    build(roofs)
    hashed_inputs.clear()
    build(roofs)
    assert hashed_inputs == []
    build(roofs, force=True)
    assert "2023-05.csv" in hashed_inputs
    hashed_inputs.clear()
    lock(roofs, "2022")
    assert "2023-05.csv" in hashed_inputs


def test_an_edit_that_keeps_the_size_and_the_time_is_still_seen(roofs):
    path = month_file(roofs, "west", 2024, 12)
    just_now = time.time_ns()
    os.utime(path, ns=(just_now, just_now))
    build(roofs)
    write_month(roofs, "west", 2024, 12, last_reading=4.5)
    os.utime(path, ns=(just_now, just_now))
    assert build(roofs)["p1/2024"] == "built"


def test_files_that_are_read_together_give_what_they_give_one_by_one(tmp_path, monkeypatch):
    write_roofs(tmp_path)
    write_month(tmp_path, "east", 2022, 3, last_reading="lots")
    write_month(tmp_path, "west", 2023, 4, last_reading=" ")
    edit(month_file(tmp_path, "west", 2024, 5), "value\n", "value\n\n")
    edit(month_file(tmp_path, "west", 2024, 6), "value\n", "value (kWh)\n")
    month_file(tmp_path, "east", 2024, 7).open("a").write("Total,,,10\n")
    together = tver("calc", "-w", tmp_path, "--json")
    monkeypatch.setattr(stacking, "FEWEST_STACKED", 10**6)
    assert tver("calc", "-w", tmp_path, "--json") == together
    assert "2022-03.csv:5" in together.err


def test_components_that_are_calculated_in_other_processes_give_the_same(tmp_path):
    write_roofs(tmp_path)
    write_month(tmp_path, "west", 2022, 3, last_reading="lots")
    in_one_process = tver("calc", "-w", tmp_path, "--json")
    script = (
        "from tver_pipeline import cli\n"
        "from tver_pipeline.build import in_parallel\n"
        "in_parallel._FILES_WORTH_A_PROCESS = 1\n"
        "cli.main()"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, "calc", "-w", tmp_path, "--json"], capture_output=True, encoding="utf-8"
    )
    assert json.loads(done.stdout) == in_one_process.json
    assert "inputs/west/meter_logs/2022-03.csv:5" in done.stderr


roofs_and_months = st.tuples(st.sampled_from(ROOFS), st.sampled_from(YEARS), st.sampled_from([1, 2, 6, 12]))
changes = st.one_of(
    st.tuples(st.just("write"), roofs_and_months, st.sampled_from([2.5, 3.5, 900, "lots", " "])),
    st.tuples(st.just("remove"), roofs_and_months, st.none()),
    st.tuples(st.just("copy"), roofs_and_months, st.none()),
    st.tuples(st.just("correct"), roofs_and_months, st.booleans()),
    st.tuples(st.just("factor"), roofs_and_months, st.sampled_from([0.4, 0.5])),
    st.tuples(st.just("unit"), roofs_and_months, st.sampled_from(["kWh", "MWh"])),
    st.tuples(st.just("begin"), roofs_and_months, st.none()),
)


def make_change(workspace, kind, place, detail):
    roof, year, month = place
    path, settings_path = month_file(workspace, roof, year, month), workspace / "projects/p1/project.yaml"
    project = yaml.safe_load(settings_path.read_bytes())
    if kind == "write":
        write_month(workspace, roof, year, month, last_reading=detail)
    elif kind == "remove":
        path.unlink(missing_ok=True)
    elif kind == "copy" and path.exists():
        shutil.copy(path, path.with_name("copy.csv"))
    elif kind == "correct":
        write_corrections(workspace, roof, [(year, month)] if detail else [])
    elif kind == "unit":
        meters = f"meter_id,measures,unit,kind\n{roof},electricity_generated,{detail},interval\n"
        (path.parents[1] / "meters.csv").write_text(meters)
    elif kind == "factor":
        project["components"][ROOFS.index(roof)]["parameters"]["EF_EG"]["value"] = detail
    elif kind == "begin":
        project["crediting_period"]["start"] = f"{year}-{month:02}-01"
    settings_path.write_text(yaml.safe_dump(project, sort_keys=False))


def published(workspace):
    """Return each period's errors, or its figures and what its warnings say."""
    results = {}
    for name, state in build(workspace).items():
        period = stored(workspace, name.removeprefix("p1/"))
        if state == "failed":
            results[name] = period.faults().errors
        else:
            record = period.require().record
            results[name] = record.summary["vintages"], record.summary["credits"], record.findings
    return results


def check_incremental_build(built_once, folder, steps):
    workspace = Path(shutil.copytree(built_once, folder / "incremental"))
    for step in steps:
        make_change(workspace, *step)
        forget_engines()
        incremental = published(workspace)
    from_nothing = folder / "from-nothing"
    shutil.copytree(workspace / "projects", from_nothing / "projects")
    assert run_in_a_new_process("calc", "-w", workspace, "--json") == tver("calc", "-w", from_nothing, "--json")
    assert incremental == published(from_nothing)


@settings(max_examples=6)
@given(st.lists(changes, min_size=2, max_size=3))
def test_an_incremental_build_equals_a_build_from_nothing(built_once, tmp_path_factory, steps):
    check_incremental_build(built_once, tmp_path_factory.mktemp("changes"), steps)


@pytest.mark.slow
@settings(max_examples=12)
@given(st.lists(changes, min_size=3, max_size=6))
def test_an_incremental_build_equals_a_build_from_nothing_after_many_changes(built_once, tmp_path_factory, steps):
    check_incremental_build(built_once, tmp_path_factory.mktemp("changes"), steps)
