"""Files as people save them give the same rows as the clean file, or a finding that says where and why."""

import gzip
import zipfile
from datetime import date, datetime, time

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from samples import GRID
from support import converted, findings_in, read, terms_of, tver, workbook, write_project

from methodologies.tables import TABULAR
from tver_pipeline import calculate_project, limits

CLEAN = "date,invoice_no,fuel,quantity,unit|2024-06-15,007,diesel,1234.5,L|2024-02-29,008,gasoline,20,L"
THAI = 'วันที่,เลขที่ใบกำกับ,ชนิดเชื้อเพลิง,ปริมาณ,หน่วย|15 มิ.ย. 67,๐๐๗,น้ำมันดีเซล,"1,234.50",ลิตร|29/02/2567,008,เบนซิน,๒๐,ลิตร'
INVOICES = [[datetime(2024, 6, 15), "007", "diesel", 1234.5, "L"], [datetime(2024, 2, 29), "008", "gasoline", 20, "L"]]
NAMES = ["date", "invoice_no", "fuel", "quantity", "unit"]
FUEL = "date,fuel,quantity,unit"


def lines(text, encoding="utf-8", ending="\n"):
    return text.replace("|", ending).encode(encoding)


@pytest.mark.parametrize(
    "content",
    [
        lines(CLEAN, "utf-8-sig", "\r\n"),
        lines(CLEAN, ending="\r"),
        lines(THAI, "cp874"),
        lines(THAI, "utf-16"),
        lines(CLEAN.replace(",", "\t"), "utf-16-le"),
        lines("sep=;|" + CLEAN.replace(",", ";").replace("1234.5", "1.234,5")),
        lines(f'รายงานน้ำมัน|"two\nlines",,||{CLEAN}||,,,,|รวม,,,1254.5,'),
        lines(f"{CLEAN}|Total,,,1254.5|Prepared by: the site office"),
        lines(CLEAN.replace("date,invoice_no", " DATE , Invoice No ").replace("diesel", " Diesel ")),
        lines(CLEAN.replace("2024-06-15", "6/15/2024").replace("2024-02-29", "2/29/2024")),
        lines(CLEAN.replace("|2024-02", f"|{','.join(NAMES)}|2024-02")),
        lines(CLEAN.replace("unit|", "unit,ncv_mj_per_unit|").replace("5,L", "5,L,-").replace("20,L", "20,L,?")),
        gzip.compress(lines(THAI)),
        lines(
            "<html><table><tr><td colspan=5>Bills<tr><th>"
            + CLEAN.replace(",", "<td>").replace("|", "<tr><td>")
            + "</table>"
        ),
    ],
)
def test_the_same_invoices_however_they_are_saved(tmp_path, content):
    rows, _ = read("fuel_invoices", tmp_path / "f.xls", content)
    assert rows[NAMES].to_numpy().tolist() == INVOICES


def test_a_workbook_and_parquet_hold_the_same_invoices(tmp_path):
    buddhist = [[datetime(2567, 6, 15), *INVOICES[0][1:]], ["29/02/2567", *INVOICES[1][1:]]]
    workbook(tmp_path / "f.xlsx", Notes=[["anything"]], **{"Fuel Invoices": [["Title"], [], NAMES, *buddhist]})
    pd.DataFrame(INVOICES, columns=NAMES).to_parquet(tmp_path / "f.parquet")
    for name, first in (("f.xlsx", 4), ("f.parquet", 2)):
        rows, _ = read("fuel_invoices", tmp_path / name)
        assert rows[NAMES].to_numpy().tolist() == INVOICES
        assert rows.source_row.tolist() == [first, first + 1]


@pytest.mark.parametrize("totals", ["Total,400", "Total,200", "Total,100", "Subtotal,250|Total,400.2", "Total,"])
def test_a_total_may_be_the_sum_the_mean_or_a_registers_rise(tmp_path, totals):
    text = f"meter_id,time,value|G,2024-01-01,150|G,2024-02-01,250|{totals.replace(',', ',,')}"
    rows, found = read("meter_logs", tmp_path / "f.csv", text)
    assert (rows.value.tolist(), found) == ([150, 250], {})


def test_a_supplier_named_total_is_no_total(tmp_path):
    rows, _ = read("fuel_invoices", tmp_path / "f.csv", f"supplier,{FUEL}|Total,2024-01-01,diesel,5,L")
    assert rows.supplier.tolist() == ["Total"]
    assert "not-a-date" in read("fuel_invoices", tmp_path / "f.csv", f"supplier,{FUEL}|Total,2024-02-30,diesel,5,L")[1]


@pytest.mark.parametrize("table", TABULAR)
def test_a_header_alone_is_an_empty_table(tmp_path, table):
    rows, found = read(table, tmp_path / "f.csv", ",".join(column.thai_heading for column in TABULAR[table].columns))
    assert (len(rows), found) == (0, {})


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("area_rai", "12-2-50"),
        ("พื้นที่ (ตร.ม.)", "20200"),
        ("area_ha", "2.02"),
        ("พื้นที่ (ไร่),งาน,ตารางวา", "12,2,50"),
        ("area_rai,area_ha", ",2.02"),
    ],
)
def test_areas_in_any_unit(tmp_path, headers, cells):
    rows, _ = read("strata", tmp_path / "s.csv", f"stratum,{headers}|S1,{cells}")
    assert rows.area_rai.tolist() == pytest.approx([12.625])


def test_girth_becomes_diameter_and_a_block_is_named_once(tmp_path):
    rows, found = read(
        "trees",
        tmp_path / "t.csv",
        "census,plot,equation,girth_cm|2024-01-01,P1,liana,31.4159265|,,liana,1|,P2,liana,2",
    )
    assert rows.dbh_cm[0] == pytest.approx(10)
    assert rows["plot"].tolist() == ["P1", "P1", "P2"]
    assert rows.census.nunique() == 1
    assert "carried-down" in found


def test_a_headers_own_unit_may_be_repeated_but_not_contradicted(tmp_path):
    rows, _ = read(
        "trees", tmp_path / "t.csv", "census,plot,equation,dbh_cm,height_m|,,,(ซม.),m|2024-01-01,P1,palm,9 cm,4m"
    )
    assert rows[["dbh_cm", "height_m"]].to_numpy().tolist() == [[9, 4]]
    for rule, body in (
        ("units-disagree", ",,,mm,m|2024-01-01,P1,palm,90,4"),
        ("not-a-number", "2024-01-01,P1,palm,9,400 cm"),
    ):
        assert rule in read("trees", tmp_path / "t.csv", f"census,plot,equation,dbh_cm,height_m|{body}")[1]


def test_text_in_a_code_page_is_shown_unless_a_thai_header_confirms_it(tmp_path):
    assert (
        read("strata", tmp_path / "s.csv", lines("stratum,area_rai|Луг,1", "cp1251"))[1]["read-as-thai"].places[0].row
        == 2
    )
    assert not read("fuel_invoices", tmp_path / "f.csv", lines(THAI, "cp874"))[1]


def test_an_empty_scenario_is_the_project_unless_it_is_inside_a_block(tmp_path):
    text = "field_id,season,scenario,material,kg_per_rai|F1,wet,baseline,manure,1|,,,compost,2|F1,wet,,manure,3"
    assert read("amendments", tmp_path / "a.csv", text)[0].scenario.tolist() == ["baseline", "baseline", "project"]


def test_an_invoices_date_is_carried_to_its_other_fuels_but_not_to_the_next_invoice(tmp_path):
    text = "date,invoice_no,fuel,quantity,unit|2024-01-05,A1,diesel,5,L|,,lpg,6,L|,A1,gasoline,7,L"
    rows, found = read("fuel_invoices", tmp_path / "f.csv", text)
    assert rows.date.tolist() == [datetime(2024, 1, 5)] * 3
    assert [place.row for place in found["carried-down"].places] == [3, 4]
    _, found = read("fuel_invoices", tmp_path / "f.csv", f"{text}|,A2,diesel,8,L|,,lpg,9,L")
    assert [place.row for place in found["cell-empty"].places] == [5, 6]


def test_a_merged_date_names_each_row_but_a_merged_amount_is_read_once(tmp_path):
    book = workbook(
        path := tmp_path / "f.xlsx", a=[FUEL.split(","), [date(2024, 1, 5), "diesel", 5, "L"], [None, "lpg", 6, "L"]]
    )
    book["a"].merge_cells("A2:A3")
    book.save(path)
    assert read("fuel_invoices", path)[0].date.tolist() == [datetime(2024, 1, 5)] * 2
    book["a"].merge_cells("C2:C3")
    book.save(path)
    rows, found = read("fuel_invoices", path)
    assert rows.quantity.tolist() == [5]
    assert str(found["merged-amount"].places[0]).endswith("f.xlsx:3 (sheet a)")
    for merged in ("B2:B3", "D2:D3"):
        book["a"].merge_cells(merged)
    book.save(path)
    rows, found = read("fuel_invoices", path)
    assert (rows.quantity.tolist(), found) == ([5], {})


def test_a_time_that_closes_a_day_is_shown_as_written(tmp_path):
    (path := tmp_path / "m.csv").write_text("meter_id,time,value\nG1,31/12/2567 23.00,1\nG1,31/12/2567 24.00,2\n")
    shown = tver("read", "meter_logs", path).out.splitlines()
    assert shown[1:] == ["G1,2024-12-31 23:00:00,1", "G1,2024-12-31 24:00:00,2"]


def test_a_cell_shown_as_a_percentage_is_read_as_shown(tmp_path):
    book = workbook(
        path := tmp_path / "m.xlsx", a=[["field_id", "season", "ch4_t", "uncertainty_percent"], [7, "wet", 1, 0.3]]
    )
    book["a"]["D2"].number_format = "0%"
    book.save(path)
    assert read("model_outputs", path)[0][["field_id", "uncertainty_percent"]].to_numpy().tolist() == [["7", 30]]


@pytest.mark.libreoffice
def test_the_older_formats_keep_their_dates_merges_percentages_and_errors(tmp_path):
    names = ["date", "stratum", "pool", "tco2e_per_rai", "uncertainty_percent"]
    rows = [names, [date(2567, 1, 5), 7, "tree", "=1+1", 0.3], [None, "S2", "tree", 3, 0.5]]
    book = workbook(
        tmp_path / "s.xlsx",
        carbon_stocks=rows,
        burning=[
            ["date", "area_rai", "biomass_t_per_rai", "vegetation", "combustion_factor"],
            [date(2024, 1, 1), 1, 1, "crop_residue", "=1/0"],
        ],
    )
    book["carbon_stocks"].merge_cells("A2:A3")
    book["carbon_stocks"]["E2"].number_format = "0%"
    book.save(tmp_path / "s.xlsx")
    for ending in ("xls", "ods"):
        stocks, found = read("carbon_stocks", converted(tmp_path / "s.xlsx", ending))
        day = datetime(2024, 1, 5)
        assert (stocks[names].to_numpy().tolist(), list(found)) == (
            [[day, "7", "tree", 2, 30], [day, "S2", "tree", 3, 0.5]],
            ["share-for-percent"],
        )
        assert "#DIV/0!" in str(read("burning", tmp_path / f"s.{ending}")[1]["not-a-number"])


@pytest.mark.parametrize("cell", ["#DIV/0!", "=1+1"])
def test_an_error_or_uncalculated_cell_is_not_an_empty_one(tmp_path, cell):
    workbook(path := tmp_path / "f.xlsx", a=[[*NAMES, "ncv_mj_per_unit"], [*INVOICES[0], cell]])
    assert read("fuel_invoices", path)[1]["not-a-number"].column == "ncv_mj_per_unit"


def test_a_date_and_a_time_in_two_columns(tmp_path):
    workbook(
        path := tmp_path / "G1.xlsx",
        a=[["วันที่", "เวลา", "value"], [date(2024, 1, 1), time(0, 15), 1], ["01/01/2567", "24:00", 2]],
    )
    rows, _ = read("meter_logs", path)
    assert rows[["meter_id", "time"]].to_numpy().tolist() == [
        ["G1", datetime(2024, 1, 1, 0, 15)],
        ["G1", datetime(2024, 1, 2)],
    ]


@pytest.mark.parametrize(
    ("severity", "rule", "table", "text", "row"),
    [
        ("error", "not-a-number", "fuel_invoices", f"{FUEL}||2024-01-01,diesel,about 5,L", 3),
        ("error", "not-a-number", "fuel_invoices", f'{FUEL}|2024-01-01,diesel,"12,5",L', 2),
        ("error", "not-a-date", "fuel_invoices", f"{FUEL}|2024-02-30,diesel,5,L", 2),
        ("error", "too-early", "fuel_invoices", f"{FUEL}|1967-06-15,diesel,5,L", 2),
        ("error", "unknown-code", "fuel_invoices", f"{FUEL}|2024-01-01,deisel,5,L", 2),
        ("error", "error-cell", "strata", "stratum,area_rai|#REF!,5", 2),
        ("error", "month-for-day", "water_levels", "field_id,date,level_cm|F1,2024-01,5", 2),
        ("error", "day-month-mixed", "fuel_invoices", f"{FUEL}|25/06/2024,diesel,5,L|06/25/2024,diesel,5,L", 3),
        ("error", "decimal-mark-unsure", "strata", "stratum;area_rai|A;1,5|B;2.5|C;1,234", 4),
        ("error", "columns-disagree", "strata", "stratum,area_rai,area_ha|A,10,10", 2),
        ("error", "too-many-cells", "strata", "stratum,area_rai|A,1,234.50", 2),
        ("error", "unlabelled-total", "waste_logs", "date,weight_t|2024-01-01,5|2024-01-02,7|,12", 4),
        ("error", "column-missing", "fuel_invoices", "Title|date,fuel,quantiy,unit|2024-01-01,diesel,5,L", 2),
        ("error", "dates-across", "fuel_invoices", "fuel,unit,ม.ค.,ก.พ.,มี.ค.|diesel,L,1,2,3", 1),
        ("error", "side-by-side", "strata", "stratum,area_rai,,stratum,area_rai|A,1,,B,2", 1),
        ("error", "empty-file", "strata", "", 1),
        ("error", "unreadable-file", "strata", 'stratum,area_rai,note|A,1,"open|B,2,x|C,3,y', 2),
        ("warning", "decimal-mark-unsure", "strata", "stratum;area_rai|A;1,234", 2),
        ("warning", "month-first", "fuel_invoices", f"{FUEL}|06/05/2024,diesel,5,L|06/25/2024,diesel,5,L", 2),
        ("warning", "day-number", "fuel_invoices", f"{FUEL}|45458,diesel,5,L", 2),
        ("warning", "subtotal", "waste_logs", "date,weight_t,note|2024-01-01,5,|,5,รวม|2024-02-01,6,", 3),
        ("warning", "total-differs", "waste_logs", "date,weight_t|2024-01-01,5|2024-01-02,7|รวม,19", 4),
        ("warning", "header-again", "strata", "stratum,area_rai|A,1|ชั้นภูมิ,พื้นที่ (ไร่)|B,2", 3),
        ("warning", "closing-note", "strata", "stratum,area_rai|A,1|Note: from the deed,", 3),
        ("warning", "unheaded-column", "strata", "stratum,,area_rai|A,x,1", 2),
        (
            "warning",
            "header-near-miss",
            "meters",
            "meter_id,measures,unit,kind,multipler|G,wastewater,m3,interval,40",
            1,
        ),
    ],
)
def test_a_finding_names_its_row(tmp_path, severity, rule, table, text, row):
    rows, found = read(table, tmp_path / "f.csv", text)
    assert (found[rule].severity, found[rule].places[0].row) == (severity, row)
    assert (rows is None) == (severity == "error")


def test_all_faults_come_at_once_with_the_nearest_name(tmp_path):
    _, found = read("fuel_invoices", tmp_path / "f.csv", f"{FUEL}|2024-01-01,deisel,5,L|soon,diesel,-5,L")
    assert set(found) == {"unknown-code", "not-a-date", "below-range"}
    assert "(did you mean diesel?)" in str(found["unknown-code"])


@pytest.mark.parametrize("last", ["2024-03-01", "2024-03-01 07:30", "01/03/2567 07.30", "2567-03-01 00:00:00"])
@pytest.mark.parametrize("note", ["x", "a:b:c"])
def test_one_odd_time_late_in_a_plain_log_is_read_like_any_other(tmp_path, last, note):
    plain = [f"G1,2024-01-01 {minute // 60:02}:{minute % 60:02}:00,1,x" for minute in range(200)]
    long, _ = read(
        "meter_logs", tmp_path / "a.csv", "|".join(["meter_id,time,value,note", *plain, f"G1,{last},1,{note}"])
    )
    assert long.time.iloc[-1].date() == date(2024, 3, 1)
    assert long.date_precision.iloc[-1] == ("day" if last == "2024-03-01" else "moment")


def test_thai_bytes_late_in_a_large_file(tmp_path):
    text = "|".join(["stratum,area_rai", *(f"S{number},1" for number in range(40_000)), "ป่า,2"])
    assert read("strata", tmp_path / "s.csv", lines(text, "cp874"))[0].stratum.iloc[-1] == "ป่า"


@settings(max_examples=60)
@given(
    st.binary(max_size=60) | st.text('a1,;"\n\r\t-./ก', max_size=60).map(str.encode),
    st.sampled_from(
        [b"", b"PK\x03\x04", b"PAR1", b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"\xff\xfe", b"<table>", lines(FUEL + "|")]
    ),
)
def test_any_bytes_give_rows_or_a_finding(tmp_path, content, start):
    rows, found = read("fuel_invoices", tmp_path / "f.csv", start + content)
    assert rows is not None or any(finding.cure for finding in found.values())


def test_files_and_sheets_are_claimed_by_name(tmp_path):
    inputs = write_project(tmp_path, **GRID | {"meter_logs": None, "absent": ["electricity_consumed"]}) / "inputs"
    (inputs / "meter_logs/G1").mkdir(parents=True)
    (inputs / "meter_logs/G1/a.txt").write_text("time\tvalue\n2024-01\t60")
    workbook(
        inputs / "meter_logs/G1/b.xlsx",
        Feb=[["time", "value"], ["2024-02", 30]],
        Mar=[["time", "value"], ["2024-03", 10]],
        Notes=[["x"]],
    )
    workbook(inputs / "office.xlsx", FUEL_INVOICES=[NAMES, *INVOICES], Budget=[["x"]])
    for name in ("~$office.xlsx", ".hidden", "fuel_invoice.csv"):
        (inputs / name).write_text("x")
    results = calculate_project(inputs.parent)
    assert results.periods.baseline_emissions.tolist() == [50]
    assert len(results.tables["fuel_invoices"]) == 2
    by_rule = results.warnings.groupby("rule")
    assert by_rule.get_group("unclaimed-file")[["file", "value"]].to_numpy().tolist() == [
        ["inputs/fuel_invoice.csv", " (did you mean fuel_invoices?)"]
    ]
    assert by_rule.get_group("sheet-passed-over").sheet.tolist() == ["Notes"]
    (inputs / "meter_logs/G1/a (1).txt").write_bytes((inputs / "meter_logs/G1/a.txt").read_bytes())
    assert [error.rule for error in findings_in(tmp_path).errors] == ["file-twice"]


def test_project_yaml_maps_an_unknown_header(tmp_path):
    invoices = "date,fuel,quantity,Qty delivered,unit|2024-01-01,diesel,9,1000,L"
    terms = terms_of(tmp_path, **GRID, fuel_invoices=invoices, columns={"fuel_invoices": {"quantity": "Qty delivered"}})
    assert pytest.approx(2.698722) == terms.FUEL


def too_packed(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * (limits.FREELY_UNPACKED_BYTES + 1))


def too_large(path):
    with path.open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda path: path.write_bytes(gzip.compress(b" " * (limits.FREELY_UNPACKED_BYTES + 1), 6)), "unpacks past"),
        (too_packed, "unpacks past"),
        (lambda path: workbook(path, strata=[["stratum", "area_rai", *"x" * limits.COLUMNS]]), "columns"),
        (lambda path: path.write_text("stratum,area_rai" + ",x" * limits.COLUMNS), "columns"),
        (lambda path: path.write_text(f"stratum,area_rai\n{'x' * (limits.CELL_CHARACTERS + 1)},1"), "characters"),
        (too_large, "MiB"),
    ],
)
def test_past_a_limit_a_file_is_refused_by_name(tmp_path, make, said):
    make(path := tmp_path / "strata.xlsx")
    assert said in read("strata", path)[1]["unreadable-file"].message


def test_when_no_sheet_has_a_header_the_first_gets_a_proposal(tmp_path):
    workbook(path := tmp_path / "w.xlsx", Loads=[["On", "Net (kg)"], ["2024-01-01", 5]], Notes=[["x"]])
    assert "weight_t: Net (kg)" in read("waste_logs", path)[1]["column-missing"].cure
