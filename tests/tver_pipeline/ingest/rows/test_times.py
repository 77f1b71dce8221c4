"""The order of day and month, time zones, and spans in a cell. All records are invented."""

from datetime import datetime

import pytest
from samples import GRID
from support import findings_in, read, write_inputs, write_project

from tver_pipeline import calculate_project


def log(times, header="time"):
    return "|".join([f"{header},value", *(f"{time},1" for time in times)])


@pytest.mark.parametrize(
    ("times", "refused"),
    [
        ([f"03/0{day}/2024 {hour}:00" for day in (1, 2) for hour in (9, 10, 11)], True),
        ([f"{month}/1/2024" for month in range(1, 13)], True),
        ([f"{month}/1/2024" for month in range(1, 13) if month != 4], True),
        ([f"{month}/1/{year}" for year in (2023, 2024) for month in range(1, 13)], True),
        ([f"0{day}/03/2024 {hour}:00" for day in (1, 2, 3) for hour in (9, 10, 11)], False),
        ([f"1/{month}/2024" for month in range(1, 13)], False),
        (["05/03/2024", "08/03/2024", "12/03/2024"], False),
        (["10/01/2024", "11/06/2024", "12/11/2024"], False),
        ([f"{day}/1/2024" for day in range(1, 14)], False),
    ],
)
def test_day_first_stands_unless_month_first_makes_better_sense(tmp_path, times, refused):
    _, found = read("meter_logs", tmp_path / "G1.csv", log(times))
    assert list(found) == ["date-order-unsure"] * refused
    assert read("meter_logs", tmp_path / "G1.csv", log(times), "dates: day_first")[1] == {}


def test_a_stated_order_is_held_to(tmp_path):
    assert list(read("meter_logs", tmp_path / "G1.csv", log(["25/06/2024"]), "dates: month_first")[1]) == [
        "date-order-differs"
    ]


def test_a_pattern_under_the_header_states_the_order(tmp_path):
    rows, _ = read("meter_logs", tmp_path / "G1.csv", "time,value|MM/dd/yyyy,[kWh]|03/01/2024,1")
    assert rows.time.tolist() == [datetime(2024, 3, 1)]


def test_a_meters_files_have_one_date_order(tmp_path):
    meters = GRID["meters"] + "|G2,electricity_generated,MWh,interval"
    folder = write_project(
        tmp_path, **GRID | {"meters": meters, "meter_logs": None, "absent": ["fuel_invoices", "electricity_consumed"]}
    )
    files = {"G1/a.csv": log(["03/02/2024"]), "G1/b.csv": log(["03/13/2024"]), "G2/a.csv": log(["03/04/2024"])}
    write_inputs(folder, {f"meter_logs/{name}": text for name, text in files.items()})
    assert calculate_project(folder).tables["meter_logs"].time.dt.strftime("%d %b").tolist() == [
        "02 Mar",
        "13 Mar",
        "03 Apr",
    ]
    write_inputs(folder, {"meter_logs/G1/c.csv": log(["14/03/2024"])})
    assert [error.rule for error in findings_in(tmp_path).errors] == ["date-orders-differ"]


@pytest.mark.parametrize(
    ("header", "zone", "times", "thai"),
    [
        ("time (UTC)", None, ["2024-12-31 18:00:00"], ["2025-01-01 01:00"]),
        ("Timestamp [GMT+8]", None, ["2024-06-01 00:30"], ["2024-05-31 23:30"]),
        ("TimeUTC", None, ["2024-06-01 00:00"], ["2024-06-01 07:00"]),
        ("time_utc", None, ["2024-06-01"], ["2024-06-01 00:00"]),  # a whole day
        ("time", "Europe/Paris", ["2024-01-15 12:00", "2024-07-15 12:00"], ["2024-01-15 18:00", "2024-07-15 17:00"]),
        ("time (CET)", "Europe/Paris", ["2024-07-15 12:00"], ["2024-07-15 17:00"]),
        ("time", "Europe/Paris", ["2024-10-27 02:00"] * 2, ["2024-10-27 07:00", "2024-10-27 08:00"]),
        ("time", "Europe/Paris", ["2024-07-15 12:00+07:00"], ["2024-07-15 12:00"]),
    ],
)
def test_times_become_thai(tmp_path, header, zone, times, thai):
    rows, _ = read("meter_logs", tmp_path / "G1.csv", log(times, header), zone and f"timezone: {zone}")
    assert rows.time.dt.strftime("%Y-%m-%d %H:%M").tolist() == thai


def test_a_zone_moves_a_date_and_two_zones_must_agree(tmp_path):
    text = "field_id,date (UTC),level_cm|F1,2024-06-01 20:00,5"
    assert read("water_levels", tmp_path / "w.csv", text)[0].date.tolist() == [datetime(2024, 6, 2)]
    assert "zones-disagree" in read("water_levels", tmp_path / "w.csv", text, "timezone: Asia/Bangkok")[1]


def test_a_span_in_a_cell(tmp_path):
    rows, _ = read(
        "meter_logs", tmp_path / "G1.csv", log(["14/03/2567 06:00 to 15/03/2567 02:00", "2024-03-15 23:00 ถึง 00:00"])
    )
    assert rows[["time", "span_end"]].to_numpy().tolist() == [
        [datetime(2024, 3, 14, 6), datetime(2024, 3, 15, 2)],
        [datetime(2024, 3, 15, 23), datetime(2024, 3, 16)],
    ]
