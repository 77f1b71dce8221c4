"""Nothing in a file is passed over unsaid: unread columns, subtotals, hidden rows, formulas and stray cells."""

import re
import uuid
import zipfile

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter
from samples import GRID
from support import build, converted, read, tver, workbook, write_project

from tver_pipeline import calculate_project
from tver_pipeline.ingest.formats.workbooks import workbook_grid
from tver_pipeline.ingest.input_files import InputFile

LOADS = [["date", "weight_t"], ["2024-01-01", 5], ["2024-01-02", 7]]


def test_unread_columns_are_listed_by_check_and_the_report_and_are_no_warning(tmp_path):
    folder = write_project(
        tmp_path, **GRID, fuel_invoices="date,Truck,fuel,quantity,unit,Baht|2024-01-01,7,diesel,5,L,150"
    )
    said = "fuel_invoices: these columns are not read: Truck, Baht"
    assert (
        f"note: p1: {said} [columns-unread]\n  projects/p1/inputs/fuel_invoices.csv:1"
        in tver("check", "-w", tmp_path).err
    )
    assert "columns-unread" not in set(calculate_project(folder).warnings.rule)
    build(tmp_path)
    tver("export", "p1", "2024", "-w", tmp_path)
    assert said in (tmp_path / "exports/p1/2024/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("header", "cell", "sign"),
    [
        ("Measured in", "MWh", "a unit"),
        ("DataQuality", "3", "a status"),
        ("Remark", "Estimated", "a status"),
        ("CT_ratio", "120", "a CT ratio"),
        ("ตัวคูณมิเตอร์", "40", "a CT ratio"),
        ("Gas purity", "55", "a gas content"),
        ("Time Zone", "UTC", "a time zone"),
        ("Time Zone", "UTC+07:00", None),
        ("หมายเหตุ", "ต้นตาย", None),
        *(
            (header, "1", None)
            for header in ("Unit price", "Price per unit", "Power factor", "Performance ratio", "Contact")
        ),
        ("Status", "", None),
    ],
)
def test_an_unread_column_that_may_change_the_others_gets_a_warning(tmp_path, header, cell, sign):
    _, found = read("meter_logs", tmp_path / "G1.csv", f"time,value,{header}|2024-01-01,5,{cell}")
    warning = found.get("column-changes-meaning")
    assert f'"{header}" is not read, and looks like {sign}' in warning.message if sign else warning is None


def test_an_unread_remark_that_a_tree_is_dead_gets_a_warning(tmp_path):
    _, found = read("trees", tmp_path / "t.csv", "census,plot,equation,dbh_cm,หมายเหตุ|2024-01-01,P,liana,5,ต้นตาย")
    assert found["column-changes-meaning"].message.endswith("live or dead")


@pytest.mark.parametrize(
    ("rows", "weights", "rule"),
    [
        ("01,1,5|01,2,7|01,รวม,12|02,3,4|02,Total,4|02,รวมทั้งสิ้น,16", [5, 7, 4], "subtotal"),
        ("01,1,5|02,2,7|02,3,1|02,Daily total,8", [5, 7, 1], "subtotal"),
        ("01,1,5|01,2,7|01,T1 Total,12|02,รวมมิตร,7", [5, 7, 7], "subtotal"),
        ("01,1,5|01,2,7|01,รวม,19", [5, 7, 19], "total-counts"),
    ],
)
def test_a_dated_total_is_a_subtotal_if_it_equals_the_rows_above(tmp_path, rows, weights, rule):
    text = "|".join(["date,Ticket,weight_t", *(f"2024-01-{row}" for row in rows.split("|"))])
    read_rows, found = read("waste_logs", tmp_path / "w.csv", text)
    assert (read_rows.weight_t.tolist(), found[rule].severity) == (weights, "warning")


@pytest.mark.parametrize(
    "rows", ["A1,Shell,5|A2,Total,5", "A1,Shell,2|A2,Shell,3|A3,Total,5", ",Shell,2|,Shell,3|,Total Oil,5"]
)
def test_the_oil_company_total_is_no_subtotal(tmp_path, rows):
    text = "|".join(
        ["invoice_no,supplier,quantity,date,fuel,unit", *(f"{row},2024-01-01,diesel,L" for row in rows.split("|"))]
    )
    read_rows, found = read("fuel_invoices", tmp_path / "f.csv", text)
    assert (read_rows.quantity.sum(), found) == (10, {})


def test_not_available_is_empty_only_where_a_value_may_be_left_out(tmp_path):
    text = "date,fuel,quantity,unit,ncv_mj_per_unit,purpose,invoice_no|2024-01-01,diesel,{},L,NaN,n/a,NA"
    rows, _ = read("fuel_invoices", tmp_path / "f.csv", text.format(5))
    assert (rows.ncv_mj_per_unit.isna().all(), rows.invoice_no.isna().all(), rows.purpose[0]) == (True, True, "project")
    assert "not-a-number" in read("fuel_invoices", tmp_path / "f.csv", text.format("N/A"))[1]
    assert "not-a-number" in read("meter_logs", tmp_path / "G1.csv", "time,value|2024-01-01,?")[1]
    _, found = read("water_levels", tmp_path / "w.csv", "field_id,date,level_cm|F,2024-01-01,5|F,2024-01-02,NaN")
    assert [place.row for place in found["missing-readings"].places] == [3]


@pytest.mark.parametrize(("result", "weights"), [(0, None), (600, [600])])
def test_a_formula_that_its_writer_never_calculated_is_refused(tmp_path, result, weights):
    with xlsxwriter.Workbook(path := tmp_path / "w.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["date", "weight_t", "Baht"])
        sheet.write(1, 0, "2024-01-01")
        sheet.write_formula(1, 1, "=3*200", None, result)
        sheet.write_formula(1, 2, "=B2*30")
    rows, found = read("waste_logs", path)
    assert (rows if rows is None else rows.weight_t.tolist()) == weights
    assert weights or "no stored result" in found["not-a-number"].places[0].value


def test_a_calculated_zero_stands(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "w.xlsx") as book:
        book.calc_on_load = False
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, LOADS[0])
        sheet.write_row(1, 0, ["2024-01-01", "=1-1"])
    assert read("waste_logs", path)[0].weight_t.tolist() == [0]


def stray_and_hidden(path, address):
    book = workbook(path, loads=[["Loads"], [], *LOADS])
    book["loads"][address] = "x"
    book["loads"].row_dimensions[5].hidden = True
    book.save(path)


def assert_read_whole(path, stray_row):
    rows, found = read("waste_logs", path)
    assert rows[["weight_t", "source_row"]].to_numpy().tolist() == [[5, 4], [7, 5]]
    assert {rule: each.places[0].row for rule, each in found.items()} == {"stray-cell": stray_row, "hidden-rows": 5}
    sheet = workbook_grid(InputFile("", path, path.stat().st_size), "loads")
    assert sum(map(len, sheet.head)) <= 15  # five rows and three columns hold anything


@pytest.mark.parametrize(("address", "row"), [("XFD1048576", 1_048_576), ("AU1000000", 1_000_000), ("XFD6", 6)])
def test_a_stray_cell_far_away_costs_nothing(tmp_path, address, row):
    stray_and_hidden(tmp_path / "w.xlsx", address)
    assert_read_whole(tmp_path / "w.xlsx", row)


@pytest.mark.libreoffice
def test_nor_does_it_in_the_older_formats(tmp_path):
    stray_and_hidden(tmp_path / "w.xlsx", "IU65000")
    for ending in ("xls", "ods"):
        assert_read_whole(converted(tmp_path / "w.xlsx", ending), 65_000)


def test_letters_and_rows_are_the_spreadsheets_in_a_sparse_sheet(tmp_path):
    book = workbook(path := tmp_path / "w.xlsx", a=[])
    for address, value in {"C7": "On", "F7": "Net", "C9": "2024-01-01", "F9": 0.05, "ZZ900000": "x"}.items():
        book["a"][address] = value
    book["a"]["F9"].number_format = "0%"
    book.save(path)
    entry = "{header: 7, columns: {date: {at: C}, percent: {at: F}, waste_type: {is: food}}}"
    assert "survey-does-not-add-up" in (found := read("waste_composition", path, None, entry)[1])
    assert found["survey-does-not-add-up"].places[0].row == 9


def test_cells_that_give_no_address_keep_their_errors(tmp_path):
    workbook(plain := tmp_path / "plain.xlsx", a=[*LOADS, ["2024-01-03", "#REF!"]])
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(path := tmp_path / "w.xlsx", "w") as copy:
        for name in source.namelist():
            copy.writestr(name, re.sub(rb'<c r="\w+"', b"<c", source.read(name)))
    assert read("waste_logs", path)[1]["not-a-number"].places[0][1:3] == (4, '"#REF!"')


def test_a_parquet_column_of_any_type_does_not_stop_the_file(tmp_path):
    odd = {"id": pa.array([uuid.UUID(int=255).bytes], pa.uuid()), "tags": [[1, 2]], "scan": [b"\xff" * 20_000]}
    pq.write_table(pa.table({"date": ["2024-01-01"], "weight_t": [5.0], **odd}), path := tmp_path / "w.parquet")
    rows, found = read("waste_logs", path)
    assert (rows.weight_t.tolist(), found["columns-unread"].message.split(": ")[-1]) == ([5], "id, tags, scan")
    assert "unreadable-file" in read("waste_logs", path, None, "columns: {waste_type: tags}")[1]
