"""Units are read, never assumed. All records are invented."""

import math

import pytest
from samples import GRID, METERS
from support import findings_in, read, terms_of, write_project

from methodologies.tables import TABLES
from tver_pipeline.ingest.layout.vocabulary import nearest_header
from tver_pipeline.notation.units import header_unit
from tver_pipeline.workspace.entries import unknown_column

MAPPED = "columns: {weight_t: {at: B}}"


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Net weight (kg)", "kg"),
        ("E-Day [MWh]", "MWh"),
        ("น้ำหนัก (กก.)", "kg"),
        ("ปริมาณ (ลิตร)\nQuantity (Litre)", "l"),
        ("Yield (AC) (kW·h)", "kWh"),
        ("energy_wh", "Wh"),
        ("Total kWh exported", "kWh"),
        ("ac_power_w", "W"),
        ("EnergyWh", "Wh"),
        ("น้ำหนักสุทธิกก.", "kg"),
        ("Roof 100 kW (Wh)", "Wh"),
        *((name, "") for name in ("Roof 100 kW", "Weight in", "Block T", "M3", "RATE A", "ม.ค.", "Min level")),
    ],
)
def test_the_unit_in_a_header(header, unit):
    found = header_unit(header)
    assert (found.unit, found.changes_a_unit) == (unit, False)


@pytest.mark.parametrize(
    ("text", "entry", "tonnes"),
    [
        ("date,Net weight (kg)|2024-01-01,12017", "columns: {weight_t: Net weight (kg)}", [12.017]),
        ("date,Net weight (kg)|2024-01-01,12017", "columns: {weight_kg: Net weight (kg)}", [12.017]),
        ("date,Net|2024-01-01,12017", "columns: {weight_kg: Net}", [12.017]),
        ("date,Net (lbs)|2024-01-01,1000", MAPPED, [0.45359237]),
        ("date,Net|,[kg]|2024-01-01,500", MAPPED, [0.5]),
        ("date,น้ำหนัก|,(กก.)|2024-01-01,500", None, [0.5]),
        ("date,weight,unit|2024-01-01,500,kg|2024-01-02,2,ตัน", None, [0.5, 2]),
        ("date,Net,Net unit|2024-01-01,500,kg|2024-01-02,700,", MAPPED, [0.5, 0.7]),
        ("date,Net,Weight unit|2024-01-01,500,kg", MAPPED, [0.5]),
        ("date,Net,U|2024-01-01,500,K", "columns: {weight_t: Net, unit: {from: U, map: {K: kg}}}", [0.5]),
        ("date,Net,Truck|dd/mm/yyyy,kg,No.|2024-01-01,500,7", MAPPED, [0.5]),
        ("หน่วย : ตัน|date,Net|2024-01-01,5", MAPPED, [5]),
        ("date,Net|2024-01-01,500 kg", "columns: {weight_t: {from: Net, unit: kg}}", [0.5]),
        ("date,Net (1000 kg)|2024-01-01,5", "columns: {weight_t: {at: B, unit: t}}", [5]),
        ("date,A (kg),B (t)|2024-01-01,500,2", "columns: {weight_t: {sum: [A, B]}}", [2.5]),
        (
            "date,food (kg),paper (t)|2024-01-01,500,2",
            "across: {columns: 'B:C', names: waste_type, values: weight_t}",
            [0.5, 2],
        ),
    ],
)
def test_a_weight_in_any_unit_becomes_tonnes(tmp_path, text, entry, tonnes):
    rows, found = read("waste_logs", tmp_path / "w.csv", text, entry)
    assert [rule for rule, each in found.items() if each.severity != "note"] == []
    assert rows.weight_t.tolist() == pytest.approx(tonnes)


@pytest.mark.parametrize(
    ("text", "entry", "rule"),
    [
        ("date,Net (m3)|2024-01-01,5", MAPPED, "unit-of-another-kind"),
        ("date,Net (บาท)|2024-01-01,5", MAPPED, "unit-of-another-kind"),
        ("date,Net (kg)|2024-01-01,5", "columns: {weight_t: {at: B, unit: t}}", "units-disagree"),
        ("date,Net (t)|2024-01-01,5", "columns: {weight_kg: Net}", "units-disagree"),
        ("date,weight_t|2024-01-01,5", "columns: {weight_t: {unit: kg}}", "units-disagree"),
        ("date,weight_t,unit|2024-01-01,5,kg", None, "units-disagree"),
        ("date,weight,unit|2024-01-01,5,kg|2024-01-02,5,bags", None, "unit-unknown"),
        ("date,weight,unit|2024-01-01,5,bags", None, "unit-unknown"),
        ("date,weight,unit|2024-01-01,5,kg|2024-01-02,5,t|2024-01-03,5,", None, "unit-unknown"),
        ("date,A (kg),B (m3)|2024-01-01,5,2", "columns: {weight_t: {sum: [A, B]}}", "units-differ"),
        ("date,Net (พันตัน)|2024-01-01,5", MAPPED, "unit-not-understood"),
        ("date,Net kg/day|2024-01-01,5", MAPPED, "unit-not-understood"),
        ("date,NetkWh|2024-01-01,5", MAPPED, "unit-not-understood"),
        ("(หน่วย : กก.)|date,Net|2024-01-01,5", MAPPED, "unit-nearby"),
        (",Weight (kg)|date,Net|2024-01-01,5", "columns: {weight_t: Net}", "unit-nearby"),
        (
            "date,food (kg),paper|2024-01-01,5,2",
            "across: {columns: 'B:C', names: waste_type, values: weight_t}",
            "unit-nearby",
        ),
        ("date,weight|2024-01-01,5", None, "column-missing"),
    ],
)
def test_a_unit_in_doubt_is_refused(tmp_path, text, entry, rule):
    rows, found = read("waste_logs", tmp_path / "w.csv", text, entry)
    assert (rows, found[rule].severity) == (None, "error")


def test_an_unknown_word_in_a_units_place_is_said_aloud(tmp_path):
    rows, found = read("waste_logs", tmp_path / "w.csv", "date,Net (sacks)|2024-01-01,5", MAPPED)
    assert (rows.weight_t.tolist(), found["unit-not-understood"].severity) == ([5], "warning")


def test_other_measures_and_small_units(tmp_path):
    entry = "columns: {dbh_cm: {at: D}, height_m: {is: 450, unit: cm}, wood_density: WD}"
    for header, dbh in (("Girth (mm)", 10 / math.pi), ("ความโต (ซม.)", 100)):
        rows, found = read(
            "trees", tmp_path / "t.csv", f"census,plot,equation,{header},WD (kg/m3)|2024-01-01,P,palm,100,650", entry
        )
        assert rows[["dbh_cm", "height_m", "wood_density"]].iloc[0].tolist() == pytest.approx([dbh, 4.5, 0.65])
        assert "girth_cm" in found["another-measure"].cure


def test_an_invoice_keeps_its_own_unit(tmp_path):
    text = "date,fuel,Qty (Litre),unit|2024-01-01,diesel,5,|2024-01-02,lpg,6,kg"
    rows, found = read("fuel_invoices", tmp_path / "f.csv", text, "columns: {quantity: Qty}")
    assert rows[["quantity", "unit"]].to_numpy().tolist() == [[5, "L"], [6, "kg"]]
    assert (found["units-disagree"].severity, found["units-disagree"].places[0].row) == ("warning", 3)
    given = "columns: {quantity: Qty, unit: {is: t}}"
    assert read("fuel_invoices", tmp_path / "f.csv", "date,fuel,Qty (kg)|2024-01-01,lignite,5", given)[0] is None
    assert read("fuel_invoices", tmp_path / "f.csv", "date,fuel,Qty,unit|2024-01-01,lignite,5,kg", given)[0] is None


def test_a_calorific_value_is_brought_to_its_rows_unit(tmp_path):
    text = "date,fuel,quantity,unit,NCV (kcal/kg)|2024-01-01,lignite,5,t,2500|2024-01-02,lignite,5,kg,2500"
    rows, _ = read("fuel_invoices", tmp_path / "f.csv", text, "columns: {ncv_mj_per_unit: NCV}")
    assert rows.ncv_mj_per_unit.tolist() == pytest.approx([10_467, 10.467])  # 2,500 x 4.1868 kJ


def log(meter, text):
    header = text.split("|")[0].split(",")[2]
    meters = f"{METERS},multiplier,interval_minutes|G1,electricity_generated,{meter}"
    return GRID | {"meters": meters, "meter_logs": text, "columns": {"meter_logs": {"value": header}}}


@pytest.mark.parametrize(
    ("meter", "header", "cells", "kWh", "rule"),
    [
        ("MWh,interval,,", "Made (Wh)", "5000", 5, None),
        ("Wh,interval,,", "Made", "5000", 5, None),
        ("GWh,interval,,", "Made,unit", "5000,MWh", 5e6, None),
        ("W,rate,,30", "Power [kW]", "8", 4, None),
        ("kWh,interval,40,", "Made (Wh)", "5000", 200, None),
        ("kWh,interval,0.001,", "Made (Wh)", "5000", 5, "multiplier-converts"),
        ("kWh,interval,0.04,", "Made (Wh)", "5000", 0.2, "multiplier-and-unit"),
    ],
)
def test_a_reading_is_brought_to_its_meters_unit(tmp_path, meter, header, cells, kWh, rule):
    assert pytest.approx(kWh) == terms_of(tmp_path, **log(meter, f"meter_id,time,{header}|G1,2024-01-01,{cells}")).EG
    assert [each.rule for each in findings_in(tmp_path) if "multiplier" in each.rule] == [rule] * bool(rule)


@pytest.mark.parametrize("header", ["Power (kW)", "Reactive (kvarh)", "Size (kWp)", "Sun (kWh/m2)", "Made (mWh)"])
def test_what_is_no_energy_is_refused_for_an_energy_meter(tmp_path, header):
    write_project(tmp_path, **log("kWh,interval,,15", f"meter_id,time,{header}|G1,2024-01-01 00:00,5"))
    assert [error.rule[:5] for error in findings_in(tmp_path).errors] == ["unit-"]


def test_a_unit_over_a_logs_header_is_never_ignored(tmp_path):
    write_project(tmp_path, **GRID | {"meter_logs": "Energy report (Wh)|meter_id,time,value|G1,2024-01-01,5"})
    assert [error.rule for error in findings_in(tmp_path).errors] == ["unit-nearby"]


def test_a_laboratorys_ppm_and_a_meter_that_is_no_row_of_units(tmp_path):
    text, entry = "date,In (ppm),Out (kg/m3)|2024-01-01,900,0.1", "columns: {cod_in_mg_l: In, cod_out_mg_l: Out}"
    assert read("lab_samples", tmp_path / "l.csv", text, entry)[0].iloc[0, 1:3].tolist() == pytest.approx([900, 100])
    for rest in ("", "|", "|101,wastewater,m3,interval"):
        assert read("meters", tmp_path / "m.csv", f"{METERS}|M2,wastewater,m3,interval{rest}|")[0].meter_id[0] == "M2"


def test_with_no_meter_a_log_keeps_its_unit(tmp_path):
    rows, _ = read("meter_logs", tmp_path / "G1.csv", "time,value [Wh]|2024-01-01,5000")
    assert rows[["value", "unit"]].to_numpy().tolist() == [[5000, "Wh"]]


def test_a_hint_is_never_of_another_magnitude_or_meaning(tmp_path):
    weight, unit = TABLES["waste_logs"]["weight_t"], TABLES["fuel_invoices"]["unit"]
    assert nearest_header(weight, ["wieght (kg)"]) == ' (is it "wieght (kg)"?)'
    assert nearest_header(weight, ["height_m", "weight (บาท)"]) == nearest_header(unit, ["unit price"]) == ""
    assert unknown_column("wieght_kg", TABLES["waste_logs"])["hint"] == " (did you mean weight_kg?)"
    assert unknown_column("weight_cwt", TABLES["waste_logs"])["hint"] == ""
    for table, text in (
        ("meters", f"{METERS}|G,electricity_generated,kWp,interval"),
        ("fuel_invoices", "date,fuel,quantity,unit|2024-01-01,diesel_b10,5,L"),
    ):
        assert "did you mean" not in str(read(table, tmp_path / "f.csv", text)[1]["unknown-code"])
