"""What must hold for every methodology."""

import csv
import math
import tempfile
from contextlib import contextmanager
from datetime import date, timedelta
from pathlib import Path

import pytest
import yaml
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from support import FIXTURES, WORKED, copy_of, expected_of

from tver_pipeline import calculate_project
from tver_pipeline.build.portfolio import Portfolio
from tver_pipeline.workspace.folders import Workspace
from tver_pipeline.workspace.periods import Selection

# Each property runs on some thirty cases, so two examples of each are enough.
few = settings(max_examples=2, phases=[Phase.generate])
WITH_FUEL = [case for case in WORKED if (FIXTURES / "worked" / case / "projects/p1/inputs/fuel_invoices.csv").exists()]
# The others take a mean over the vintage, or apply a threshold or a cap to it.
NOT_LINEAR = ("wastewater", "incineration", "rdf", "rice-minor-sources", "forestation-count", "leak-repair")
# Rice leaves a part's loss whole, and a gap is filled at the part's own highest rate.
NOT_LINEAR += ("rice-default", "rice-water-evidence", "renewable-grid-meters")
LINEAR = [case for case in WORKED if not case.startswith(NOT_LINEAR)]
HEADERS = {
    "area_rai": ("area_ha", 0.16),
    "area_m2": ("area_rai", 1 / 1600),
    "weight_t": ("weight_kg", 1000),
    "amount_kg": ("amount_t", 0.001),
    "dbh_cm": ("dbh_mm", 10),
    "height_cm": ("height_m", 0.01),
    "kg_per_rai": ("kg_per_ha", 6.25),
    "weight_kg": ("weight_t", 0.001),
}
UNITS = {
    "kWh": ("MWh", 0.001),
    "MWh": ("kWh", 1000),
    "GJ": ("MJ", 1000),
    "t": ("kg", 1000),
    "kg": ("t", 0.001),
    "scf": ("m3", 1 / 35.3147),
}


@contextmanager
def scratch(case):
    with tempfile.TemporaryDirectory() as folder:
        yield copy_of(case, Path(folder)) / "projects/p1"


def rows_of(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def save(path, rows):
    path.parent.mkdir(exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)


def nets(case):
    return pytest.approx([period["net"] for period in expected_of(case)["results"]], rel=1e-7)


@pytest.mark.slow
@pytest.mark.parametrize("case", WORKED)
@few
@given(st.randoms(use_true_random=True))
def test_shuffling_rows_and_splitting_files_changes_nothing(case, random):
    with scratch(case) as project:
        for path in sorted(project.glob("inputs/*.csv")):
            random.shuffle(rows := rows_of(path))
            cut = random.randint(1, len(rows))
            # Identical rows stay in one file. In two files, they would be refused as exports that overlap.
            first = [row for row in rows if row in rows[:cut]]
            second = [row for row in rows if row not in first]
            for name, part in (("a.csv", first), ("b.csv", second)):
                if part:
                    save(path.with_suffix("") / name, part)
            path.unlink()
        assert calculate_project(project).periods.net.tolist() == nets(case)


@pytest.mark.parametrize("case", WORKED)
def test_restating_quantities_in_other_units_changes_nothing(case):
    with scratch(case) as project:
        tables = {path.stem: rows_of(path) for path in project.glob("inputs/*.csv")}
        for row in (row for rows in tables.values() for row in rows):
            restated = {
                HEADERS[name][0]: cell and float(cell) * HEADERS[name][1]
                for name, cell in row.items()
                if name in HEADERS
            }
            kept = {name: cell for name, cell in row.items() if name not in HEADERS}
            row.clear()
            row |= kept | restated
        for row in tables.get("fuel_invoices", []):
            if row["unit"] in UNITS and not row["ncv_mj_per_unit"]:
                row["unit"], factor = UNITS[row["unit"]]
                row["quantity"] = float(row["quantity"]) * factor
        for meter in (
            meter for meter in tables.get("meters", []) if meter["unit"] in UNITS and meter["kind"] == "interval"
        ):
            meter["unit"], factor = UNITS[meter["unit"]]
            for row in (row for row in tables["meter_logs"] if row["meter_id"] == meter["meter_id"]):
                row["value"] = float(row["value"]) * factor
        for name, rows in tables.items():
            save(project / f"inputs/{name}.csv", rows)
        assert calculate_project(project).periods.net.tolist() == nets(case)


@pytest.mark.parametrize("case", WITH_FUEL)
@few
@given(st.floats(1.01, 50), st.integers(0, 1000))
def test_more_project_fuel_never_raises_credits(case, factor, which):
    with scratch(case) as project:
        rows = rows_of(path := project / "inputs/fuel_invoices.csv")
        credited = [row for row in rows if row["date"] >= "2023-07-01"]
        row = credited[which % len(credited)]
        row["quantity"] = float(row["quantity"]) * factor
        save(path, rows)
        after, before = calculate_project(project).periods, expected_of(case)["results"]
        assert all(after.credits <= [period["credits"] for period in before])
        if case != "rice-minor-sources":  # which may leave fuel out
            assert after.net.sum() < sum(period["net"] for period in before)


@pytest.mark.slow
@pytest.mark.parametrize("case", LINEAR)
@few
@given(st.dates(date(2024, 2, 15), date(2025, 10, 15)))
def test_cutting_a_period_in_two_keeps_the_sum(case, day):
    with scratch(case) as project:
        settings = yaml.safe_load((path := project / "project.yaml").read_text(encoding="utf-8"))
        settings["monitoring_periods"] = [
            {"id": "a", "start": date(2023, 7, 1), "end": day},
            {"id": "b", "start": day + timedelta(1), "end": date(2025, 12, 31)},
        ]
        path.write_text(yaml.safe_dump(settings), encoding="utf-8")
        whole = sum(period["net"] for period in expected_of(case)["results"])
        assert calculate_project(project).periods.net.sum() == pytest.approx(whole, rel=1e-7)


def damage(project, random):
    """Empties or deletes a file, drops or repeats its rows, or spoils a column or a cell."""
    rows = rows_of(path := random.choice(sorted(project.glob("inputs/*.csv"))))
    if not rows or (harm := random.randrange(7)) == 0:
        path.unlink()
        return
    column = random.choice(list(rows[0]))
    text = random.choice(["", "0", "-1", "x", "1e300", "2024-01", "2031-01-01", random.choice(rows)[column]])
    for row in {1: rows, 2: [random.choice(rows)], 3: rows[::2]}.get(harm, []):
        row[column] = text
    save(path, {4: [random.choice(rows)], 5: [*rows, random.choice(rows)]}.get(harm, rows))
    if harm == 6:
        path.write_text(",".join(rows[0]), encoding="utf-8")


@pytest.mark.parametrize("case", WORKED)
@few
@given(st.randoms(use_true_random=True))
def test_damaged_records_give_figures_or_an_error_with_a_cure(case, random):
    with scratch(case) as project:
        damage(project, random)
        found = Portfolio(Workspace(project.parents[1]), Selection()).calculate("p1")
        assert all(error.cure for error in found.findings.errors)
        assert all(math.isfinite(result["net"]) for result in found.results)
        assert found.findings.errors or len(found.results) == len(expected_of(case)["results"])
