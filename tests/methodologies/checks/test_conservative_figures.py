"""Cadence, check meters, calibration, biogas, credit notes and the mean of COD, against hand arithmetic."""

import pytest
from samples import BILLS, BIOGAS, CHECKED, CREDITED, FUEL, GRID, METERS, WEIGHTED, daily, yearly
from support import findings_in, terms_of, tver, write_project

from methodologies.subjects.meters import coverage

IMPORT = f"{GRID['meters']}|C1,electricity_consumed,kWh,interval"
ACCURATE = f"{METERS},accuracy_percent|G1,electricity_generated,MWh,interval,2"


def imported(rows):
    log = "|".join(row.replace(",", ",,", 1) for row in rows.split("|"))
    return GRID | {"meters": IMPORT, "meter_logs": f"{GRID['meter_logs']}|{log}"}


def monthly(values, day=1):
    return "|".join(f"C1,2024-{month:02}-{day:02},{value}" for month, value in values.items())


@pytest.mark.parametrize(
    ("project", "symbol", "expected"),
    [
        (imported(daily("C1", [12] + [10] * 355 + [None] * 10)), "EC", 12 + 3550 + 10 * 12),
        # The highest rate is January's 20 a day, and March to November are 275 days.
        (imported(monthly({1: 620, 2: 290, 12: 310})), "EC", 1220 + 275 * 20),
        (imported(monthly({1: 620, 2: 290, 12: 310}, day=25)), "EC", 1220 + 275 * 20),
        (imported(monthly({1: 310, 2: 290, 3: 310}) + "|" + daily("C1", [10] * 275, "2024-04-01")), "EC", 3660),
        (CHECKED, "EG", 365_000),
        (BIOGAS, "CH4_flared", 2300 * 0.0007168),
        (CREDITED, "FUEL", 600 * 40 * 74.1e-6),
        (WEIGHTED, "COD_removed", (900 * 1000 + 100 * 9000 + 1000 * 1000) / 2000),
        (GRID | {"meters": ACCURATE}, "EG", 100_000),
        (
            imported(daily("C1", [1] * 366))
            | {"meters": f"{ACCURATE}|C1,electricity_consumed,kWh,interval,1"}
            | {"calibrations": "meter_id,valid_from,valid_to|C1,2024-01-01,2024-12-31"},
            "EG",
            98_000,
        ),
    ],
)
@pytest.mark.parametrize("long_log", [1, coverage.LONG_LOG])
def test_amount(tmp_path, monkeypatch, long_log, project, symbol, expected):
    monkeypatch.setattr(coverage, "LONG_LOG", long_log)
    assert terms_of(tmp_path, **project)[symbol] == pytest.approx(expected)


def test_with_no_calibration_at_all_the_warning_says_what_a_lapse_would_cost(tmp_path):
    write_project(tmp_path, **GRID | {"meters": ACCURATE})
    assert "lowered by 2%, which is 2,000 kWh in 2024" in tver("check", "-w", tmp_path).err


def notes(*rows):
    return GRID | {"fuel_invoices": "|".join([f"{FUEL},credits_invoice", "2024-02-01,A,diesel,100,L,", *rows])}


def law(a):
    return {"of": "D", "a": a, "b": 2, "root_ratio": 0.2, "carbon_fraction": 0.47, "source": "a test"}


@pytest.mark.parametrize(
    ("rule", "project"),
    [
        ("credit-note-exceeds", notes("2024-03-01,C1,diesel,-60,L,A", "2024-04-01,C2,diesel,-41,L,A")),
        ("credit-note-unmatched", notes("2024-03-01,C1,gasoline,-60,L,A")),
        ("credit-note-positive", notes("2024-03-01,C1,diesel,60,L,A")),
        ("invoice-twice", notes(*["2024-03-01,C1,diesel,-10,L,A"] * 2)),
        ("checks-no-main-meter", CHECKED | {"meters": CHECKED["meters"].replace("interval,|", "interval,K1|")}),
        ("ch4-percent-missing", BIOGAS | {"meter_logs": BIOGAS["meter_logs"].removesuffix("60")}),
        ("ch4-percent-of-mass", BIOGAS | {"meters": BIOGAS["meters"].replace("Nm3", "kg")}),
        ("names-differ-in-case", GRID | {"allometry": {"Teak": law(0.1), "teak": law(0.2)}}),
        ("unknown-name", GRID | {"confirmed": {"not-accounted": "no"}}),
        ("nothing-filled-in", GRID | {"meters": METERS, "meter_logs": BILLS}),
    ],
)
def test_refusal(tmp_path, rule, project):
    write_project(tmp_path, **project)
    assert [error.rule for error in findings_in(tmp_path).errors] == [rule]


@pytest.mark.parametrize(("year", "told"), [(2024, True), (2025, False)])
def test_one_serial_in_two_projects_for_the_same_days(tmp_path, year, told):
    meters = f"{METERS},serial|G1,electricity_generated,MWh,interval,"
    write_project(tmp_path, **GRID | {"meters": meters + "SN 1"})
    days = {"start": f"{year}-01-01", "end": f"{year}-12-31"}
    other = {"meters": meters + "sn1", "meter_logs": f"{BILLS}|{yearly('G1', 7, year)}", "crediting_period": days}
    write_project(tmp_path, project="p2", **GRID | other)
    assert ("[shared-serial]" in tver("check", "-w", tmp_path).err) == told
