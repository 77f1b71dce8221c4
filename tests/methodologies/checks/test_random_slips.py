"""One slip at a time in a worked case, at a seeded place. None may raise the net by over 5% in silence."""

import csv
import random

import pytest
from support import copy_of

from tver_pipeline import DataError, calculate_project

SLIPS = (lambda value: value * 100, lambda value: value / 100, lambda value: 0, lambda value: 65535)


def outcome(project):
    try:
        results = calculate_project(project)
    except DataError:
        return None
    return results.periods.net.sum(), set(results.warnings.rule)


@pytest.mark.parametrize(
    ("case", "table", "column"),
    [
        ("renewable-grid", "meter_logs", "value"),
        ("power-plant-loss", "fuel_invoices", "quantity"),
        ("compost", "waste_logs", "weight_t"),
        ("swine-solids", "livestock", "head"),
        ("leak-repair-measured", "leak_surveys", "flow_m3_ch4_h"),
        ("rice-model", "model_outputs", "ch4_t"),
        ("rice-model", "field_seasons", "area_rai"),
    ],
)
def test_no_slip_earns_in_silence(tmp_path, case, table, column):
    project, chance = copy_of(case, tmp_path) / "projects/p1", random.Random(f"{case} {column}")
    sound, said = outcome(project)
    rows = list(csv.DictReader((path := project / f"inputs/{table}.csv").read_text(encoding="utf-8").splitlines()))
    outcomes = []
    for slip in SLIPS:
        at = chance.randrange(len(rows))
        with path.open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, rows[0])
            writer.writeheader()
            writer.writerows(row | {column: slip(float(row[column]))} if n == at else row for n, row in enumerate(rows))
        outcomes.append(outcome(project))
    silent = [net for net, rules in filter(None, outcomes) if rules <= said]
    assert [net for net in silent if net - sound > 0.05 * max(abs(sound), 20)] == []
    assert len(silent) < len(SLIPS)
