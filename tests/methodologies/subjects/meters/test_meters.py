"""Registers, rates, bills, gaps and late calibration."""

from datetime import datetime, timedelta

import pytest
from samples import GRID, THERMAL, yearly
from support import terms_of

from methodologies.subjects.meters import coverage

SPEC = "meter_id,measures,unit,kind,stamp,interval_minutes,multiplier,rollover,accuracy_percent"
TWO_DAYS = {"start": "2024-01-01", "end": "2024-01-02"}


def metered(tmp_path, meter, log, measures="electricity_generated", **more):
    """The amount of meter M in two days. A second meter gives the period its output."""
    meters = f"{SPEC}|M,{measures},{meter}|Z,electricity_generated,kWh,interval,,,,,"
    logs = "|".join(["meter_id,time,value,start", *(f"M,{row}" for row in log), "Z,2024-01-01,0,"])
    terms = terms_of(tmp_path, **GRID | {"meters": meters, "meter_logs": logs, "crediting_period": TWO_DAYS} | more)
    return terms.EG if measures == "electricity_generated" else terms.EC


@pytest.mark.parametrize(
    ("meter", "log", "kWh"),
    [
        ("kWh,interval,,,,,", ["2024-01-01,5,", "2024-01-02 15:00,7,", "2024-01-03,100,"], 12),
        ("kWh,interval,end,60,,,", ["2024-01-01 00:30,10,", "2024-01-02 24:00,3,"], 8),
        ("kWh,interval,end,1440,,,", ["2023-12-31,100,", "2024-01-02,9,"], 9),
        ("MW,rate,,30,2,,", ["2024-01-01 08:00,1.5,"], 1500),
        ("kWh,interval,,60,,,", ["2023-12-31T17:00:00Z,4,", "2023-12-31T16:00:00+00:00,100,"], 4),
        ("kWh,interval,,,,,", ["2024-01-01,30,2023-12-30", "2024-01-05,80,2024-01-01"], 10 + 20),
        ("kWh,interval,,,,,", ["2024-01,310,"], 20),
        ("kWh,interval,,,,,", ["2024-01-02 24:00,30,2024-01-01"], 30),
        ("kWh,interval,,,,,", ["2023-12-31 24:00,100,", "2024-01-02 24:00,7,"], 7),
        ("kWh,interval,end,,,,", ["2023-12-31 24:00,100,", "2024-01-02 24:00,7,"], 7),
        ("kWh,register,,,10,1000,", ["2023-12-31,900,", "2024-01-02,980,", "2024-01-04,60,"], 400 + 400),
        ("kWh,register,end,,,,", ["2023-12-31,10,", "2024-01-02,25,"], 15),
        ("kWh,interval,,60,,,", ["2024-01-01 02:00,-1,", "2024-01-01 12:00,9,"], 8),
    ],
)
def test_readings_become_spans_cut_at_the_vintage(tmp_path, meter, log, kWh):
    assert metered(tmp_path, meter, log) == pytest.approx(kWh)


def test_a_gap_counts_against_the_project_either_way(tmp_path):
    log = ["2024-01-01 00:00,12,", "2024-01-01 12:00,36,", "2024-01-02 12:00,24,"]
    assert metered(tmp_path, "kWh,interval,,720,,,", log) == 72
    assert metered(tmp_path, "kWh,interval,,720,,,", log, "electricity_consumed") == 72 + 36


def test_late_calibration_counts_against_the_project_either_way(tmp_path):
    late = {"calibrations": "meter_id,valid_from,valid_to|M,2023-01-01,2023-12-31|M,2023-06-01,2024-01-01"}
    log = ["2024-01-02,200,2024-01-01"]
    assert metered(tmp_path, "kWh,interval,,,,,2", log, **late) == pytest.approx(198)
    assert metered(tmp_path, "kWh,interval,,,,,2", log, "electricity_consumed", **late) == pytest.approx(202)


def test_roles_swap_in_the_baseline_period(tmp_path):
    logs = f"meter_id,start,time,value|H1,2023-01-01,2023-03-14,73|{yearly('H1', 100)}"
    assert pytest.approx(365_000) == terms_of(tmp_path, **THERMAL | {"meter_logs": logs}).HG_BL


@pytest.mark.parametrize("longest", [10, coverage.LONG_LOG])
@pytest.mark.parametrize("kind", ["interval", "register"])
def test_a_long_logs_subtotals_give_the_same_amount(tmp_path, monkeypatch, longest, kind):
    monkeypatch.setattr(coverage, "LONG_LOG", longest)
    amounts = [3 if hour == 30 else 1 for hour in range(24 * 60)]  # to the end of 29 February
    values = amounts if kind == "interval" else [sum(amounts[:hour]) % 100 for hour in range(len(amounts) + 1)]
    log = [f"{datetime(2024, 1, 1) + timedelta(hours=hour)},{value}," for hour, value in enumerate(values)]
    found = metered(
        tmp_path,
        f"kWh,{kind},,60,,100,10",
        log[::-1],
        "electricity_consumed",
        crediting_period={"start": "2024-01-01", "end": "2024-03-01"},
        calibrations="meter_id,valid_from,valid_to|M,2023-01-01,2024-02-19",
    )
    assert found == pytest.approx(1442 + 240 * 0.1 + 24 * 3)


@pytest.mark.parametrize(
    ("meter", "log", "made", "used"),
    [
        ("kWh,interval,,720,,,", ["01 00:00,12", "01 12:00,NaN", "02 00:00,", "02 12:00,24"], 36, 36 + 2 * 24),
        ("kWh,interval,,,,,", ["01,30", "02,N/A"], 30, 60),
        ("kWh,interval,,,,,", ["01,30", "02,", "02,10"], 40, 40),  # another file has it
        ("kWh,register,,,,,", ["01,100", "02,NA", "03,160"], 60, 60),
    ],
)
def test_an_empty_reading_is_a_gap_or_a_longer_span(tmp_path, meter, log, made, used):
    rows = [f"2024-01-{row}," for row in log]
    assert metered(tmp_path, meter, rows) == made
    assert metered(tmp_path, meter, rows, "electricity_consumed") == used


@pytest.mark.parametrize("longest", [1, coverage.LONG_LOG])
def test_spans_of_different_lengths(tmp_path, monkeypatch, longest):
    monkeypatch.setattr(coverage, "LONG_LOG", longest)
    spans = ("2024-01-01 00:00 to 02:00,3,", "2024-01-01 02:00 to 03:00,5,", "2024-01-02 23:00 to 2024-01-03 03:00,8,")
    assert metered(tmp_path, "kWh,interval,end,,,,", spans) == 3 + 5 + 2
    assert metered(tmp_path, "kW,rate,,,,,", spans) == pytest.approx(6 + 5 + 8)


@pytest.mark.parametrize("longest", [1, coverage.LONG_LOG])
@pytest.mark.parametrize(("midnight", "kWh"), [(25, 25 + 40), (0, 20 + 40)])
def test_a_register_that_starts_again_each_day(tmp_path, monkeypatch, longest, midnight, kWh):
    monkeypatch.setattr(coverage, "LONG_LOG", longest)
    log = ["01 09:00,5", "01 18:00,20", f"02 00:00,{midnight}", "02 09:00,30", "02 18:00,40"]
    given = {
        "meters": "meter_id,measures,unit,kind,resets|M,electricity_generated,kWh,register,daily",
        "meter_logs": "|".join(["meter_id,time,value", *(f"M,2024-01-{row}" for row in log)]),
    }
    assert kWh == terms_of(tmp_path, **GRID | given).EG
