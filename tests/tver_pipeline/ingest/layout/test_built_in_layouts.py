"""Built-in layouts, and the way from a refusal to the right total. The files are invented, in each vendor's layout."""

import re

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import GRID, METERS
from support import build, findings_in, read, tver, workbook, write_inputs, write_project

from tver_pipeline import calculate_project
from tver_pipeline.ingest.layout.built_in import layouts

NO_COSTS = ["fuel_invoices", "electricity_consumed"]
PEA_TITLE = "<meta charset=utf-8><table><tr><td colspan=5>รายงาน<tr><td>เครื่องวัด :<td>X1</table><table>"
PEA_KWH = (
    f"{PEA_TITLE}<tr><td><td>RATE A<td>RATE B<td>RATE C<td>ผลรวม"
    "<tr><td>&nbsp;01/03/2024 09.15<td>1,000.00<td><td><td>1,000.00"
    "<tr><td>01/03/2024 24.00<td><td>2,000.00<td><td>2,000.00"
    "<tr><td>ผลรวมทั้งหมด<td>1,000.00<td>2,000.00<td><td>3,000.00</table>"
)
PEA_KW = (
    f"{PEA_TITLE}<tr><td><td colspan=2>RATE A<td colspan=2>RATE B<td colspan=2>RATE C"
    "<tr><td>01/03/2024 09.15<td colspan=2>4,000.00<td colspan=2><td colspan=2>"
    "<tr><td>01/03/2024 24.00<td colspan=2><td colspan=2>8,000.00<td colspan=2>"
    "<tr><td>กิโลวัตต์สูงสุด<td>4,000.00<td>01/03/2024 09.15<td>8,000.00<td>01/03/2024 24.00"
    "<tr><td>***หมายเหตุ***<tr><td>พิมพ์โดย : 0200<td>วันที่พิมพ์ : 02/03/2024 08:00</table>"
)
SMA = (
    "sep=,|Version CSV3||,Inverter 1,Inverter 1|,Metering.TotWhOut,Metering.GridMs.TotWhIn|,Analog,Analog"
    "|DD.MM.YYYY hh:mm:ss,[Wh],[Wh]"
    "|01.03.2024 00:00:00,500000,1|02.03.2024 00:00:00,NaN,2|03.03.2024 00:00:00,3500000,3"
)
# Each comes to 3,000 kWh.
EXPORTS = [
    ("pea-amr", "kWh,interval,15,end", PEA_KWH),
    ("pea-amr", "MW,rate,15,end", PEA_KW),
    (
        "fusionsolar",
        "kWh,interval,,",
        "Plant Report|Statistical Period,PV Yield (kWh),Inverter Yield (kWh)|2024-03-01,3100,3000",
    ),
    ("sungrow", "kWh,interval,,", "Time,PV(MWh),Purchased Energy(MWh),Feed-in(MWh),Load(MWh)|2024-03,3,1,2,2"),
    (
        "solarman",
        "MWh,interval,,",
        "Plant Name,Updated Time,Production-Today(kWh),Consumption-Today(kWh)|A,2024/03/01,3000,9",
    ),
    ("enphase", "kWh,interval,60,", "Date/Time,Energy Produced (Wh)|03/01/2024 11:00,1000000|03/02/2024 12:00,2000000"),
    ("sma", "kWh,register,,", SMA),
]


def project(tmp_path, meter, inputs, measures="electricity_generated", **more):
    meters = f"{METERS},interval_minutes,stamp|G1,{measures},{meter}"
    march = {"start": "2024-03-01", "end": "2024-03-31"}
    given = GRID | {"meters": meters, "meter_logs": None, "absent": NO_COSTS, "crediting_period": march}
    write_inputs(folder := write_project(tmp_path, **given | more), inputs)
    return folder


def test_each_layout_has_a_sample():
    assert {name for name, *_ in EXPORTS} == set(layouts())


@pytest.mark.parametrize(("name", "meter", "text"), EXPORTS, ids=[name for name, *_ in EXPORTS])
def test_a_known_export_needs_no_entry(tmp_path, name, meter, text):
    results = calculate_project(project(tmp_path, meter, {"meter_logs/G1/export.xls": text}))
    assert results.periods.net.tolist() == pytest.approx([1.5])
    assert set(results.warnings.rule) <= {"meter-gap", "never-calibrated"}
    assert f"read by the built-in layout {name}" in tver("check", "-w", tmp_path).err


def test_an_export_goes_untouched_to_a_package_that_verifies(tmp_path):
    project(tmp_path, "kWh,register,,", {"meter_logs/G1/export.csv": SMA})
    build(tmp_path)
    tver("export", "p1", "2024", "-w", tmp_path)
    assert (tmp_path / "exports/p1/2024/inputs/meter_logs/G1/export.csv").read_text() == SMA.replace("|", "\n")
    assert "recomputes to 1 credits" in tver("verify", tmp_path / "exports/p1/2024").out


@pytest.mark.parametrize(
    ("meter", "measures", "text"),
    [
        ("kWh,interval,60,", "electricity_consumed", EXPORTS[5][2]),
        ("kWh,interval,,", "electricity_generated", SMA),
        ("kWh,interval,60,", "electricity_generated", EXPORTS[4][2]),
    ],
)
def test_a_layout_feeds_only_a_meter_that_fits_it(tmp_path, meter, measures, text):
    project(tmp_path, meter, {"meter_logs/G1/export.csv": text}, measures, absent=["fuel_invoices"])
    assert findings_in(tmp_path).errors[0].rule == "layout-does-not-fit"


def test_an_entry_may_replace_a_layouts_keys(tmp_path):
    entry = {"path": "portal.csv", "layout": "fusionsolar", "columns": {"meter_id": {"is": "G1"}, "value": "PV Yield"}}
    folder = project(tmp_path, "kWh,interval,,", {"portal.csv": EXPORTS[2][2]}, files=[entry])
    assert calculate_project(folder).periods.net.tolist() == pytest.approx([1.55])


@pytest.mark.parametrize(
    "text",
    [
        "Date/Time,Energy Produced (Wh),Statistical Period,Inverter Yield (kWh)|03/13/2024,1,2024-03-13,2",
        "Statistical Period,Inverter Yield|2024-03-13,2",
        PEA_KW.replace("รายงาน", "รายงานข้อมูลกิโลวัตต์ชั่วโมงรายเดือน"),
        PEA_KW.replace("รายงาน", "Report (kVAR)"),
    ],
    ids=["two fit", "no unit", "titled kWh", "titled kvar"],
)
def test_a_layout_is_chosen_only_when_it_is_certain(tmp_path, text):
    assert "column-missing" in read("meter_logs", tmp_path / "G1.csv", text)[1]


def follow(folder, proposal, *choices):
    """As a user would: pastes the entry, and fills in each mark that is not in a comment."""
    answers = iter(choices)
    lines = [re.sub("<choose>", lambda _: next(answers), line.split("  #")[0]) for line in proposal.splitlines()]
    assert not list(answers)
    with (folder / "project.yaml").open("a", encoding="utf-8") as file:
        file.write("\n".join(lines) + "\n")


def test_from_the_refusal_of_a_loggers_file_to_its_total(tmp_path):
    rows = (f"{day}.03.2024;{hour}:00;230,1;{(hour - 6) * 100},5" for day in (13, 14) for hour in range(7, 17))
    text = "|".join(["Gerät;4711", "", "Datum;Uhrzeit;Spannung [V];Tagesertrag [kWh]", *rows])
    folder = project(tmp_path, "kWh,interval,60,", {"meter_logs/G1/log.csv": text.replace("|", "\n").encode("cp1252")})
    (refusal,) = findings_in(tmp_path).errors
    assert (refusal.places[0].row, "Tagesertrag" in refusal.places[0].value) == (3, True)
    assert "kind register, resets daily" in refusal.cure
    follow(folder, refusal.cure.split(":\n", 1)[1])
    write_inputs(folder, {"meters.csv": f"{METERS},resets|G1,electricity_generated,kWh,register,daily"})
    assert calculate_project(folder).periods.net.tolist() == pytest.approx([1.0005])  # twice 1,000.5 kWh


def test_from_a_proposal_for_a_thai_fuel_form_to_its_total(tmp_path):
    folder = write_project(tmp_path, **GRID, absent=["electricity_consumed"])
    form = [["การใช้น้ำมัน ปี 2567"], [], ["ทะเบียน", "ชนิดน้ำมัน", "ม.ค.", "ก.พ.", "มี.ค.", "รวม"]]
    workbook(
        path := folder / "inputs/น้ำมัน.xlsx",
        รถ=[*form, ["70-1", "โซล่า", 100, None, 300, 400], ["70-2", "ดีเซล", 200, 400, None, 600]],
    )
    assert "--suggest" in tver("check", "-w", tmp_path).err
    follow(folder, tver("read", "fuel_invoices", path, "--suggest").out, "diesel", "L")
    assert calculate_project(folder).periods.project_emissions.tolist() == pytest.approx([2.698722])  # 1,000 L


def test_a_proposal_for_a_tree_list_works_as_an_entry_file(tmp_path):
    (path := tmp_path / "stems.csv").write_text(
        "Survey of plot 1\nPlot no.,Tree no.,Local species,Stem diameter (mm),Top height,Condition\n"
        "1,1,สัก,200,9,ok\n1,2,สัก,300,9,felled\n",
        encoding="utf-8",
    )
    (tmp_path / "project.yaml").write_text("")
    follow(tmp_path, tver("read", "trees", path, "--suggest").out, "2024-01-01", "m", "live", "dead", "liana")
    masses = [
        line.split(",")[-4] for line in tver("biomass", path, "--as", tmp_path / "project.yaml").out.splitlines()[1:]
    ]
    assert list(map(float, masses)) == pytest.approx([0.8622 * 20**2.021, 0])


@pytest.mark.parametrize(
    ("table", "text", "line"),
    [
        ("waste_logs", "วันที่,น้ำหนักออก (กก.),น้ำหนักสุทธิ (กก.)|2024-01-01,8,1", "weight_t: น้ำหนักสุทธิ (กก.)"),
        ("waste_logs", "วันที่,น้ำหนักรถ (กก.),น้ำหนักรวม (กก.)|2024-01-01,8,9", "weight_t: <choose>"),
        ("fuel_invoices", "date,fuel,ยอดเงิน,Odometer (km)|2024-01-01,diesel,900,5", "quantity: {is: <choose>}"),
        ("meter_logs", "time,Irradiation (kWh/m2)|2024-01-01,5", "value: <choose>"),
        ("fertilizer_logs", "Applied on,type,Qty (kg)|2024-01-01,urea,5", "amount_kg: Qty (kg)"),
    ],
)
def test_a_proposal_is_certain_only_where_the_file_is(tmp_path, table, text, line):
    (path := tmp_path / "f.csv").write_text(text.replace("|", "\n"), encoding="utf-8")
    assert line in tver("read", table, path, "--suggest").out


CELLS = st.sampled_from(
    ["", "time", "value", "kWh", "x: [#", "ม.ค.", "ก.พ.", "Mar", "รวม", "2024-01-01", "3/4/2024", "06:00", "5", "NA"]
)


@settings(max_examples=60)
@given(
    st.lists(st.lists(CELLS, min_size=1, max_size=5), max_size=5),
    st.sampled_from(["meter_logs", "fuel_invoices", "trees"]),
)
def test_any_grid_gets_a_proposal_that_is_yaml(tmp_path, rows, table):
    (path := tmp_path / "f.csv").write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    assert yaml.safe_load(tver("read", table, path, "--suggest").out)["files"][0]["table"] == table
    rows, found = read(table, path)
    assert rows is not None or found
