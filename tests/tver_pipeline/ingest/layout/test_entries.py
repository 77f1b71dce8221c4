"""Each key of a `files` entry, on one file. All records are invented."""

from datetime import datetime

import pytest
from support import read, workbook

from tver_pipeline import limits


def cells(rows, *names):
    return rows[list(names)].astype(object).where(rows[list(names)].notna(), None).to_numpy().tolist()


def day(month, number):
    return datetime(2024, month, number)


@pytest.mark.parametrize(
    ("text", "entry", "expected"),
    [
        ("Day,Made|2024-03-01,5", "columns: {time: Day, value: made}", [(day(3, 1), 5, 2)]),
        (
            "Title|,A,B|2024-03-01,5,|2024-03-02,,|2024-03-03,1,2",
            "columns: {time: {at: A}, value: {sum: [A, B]}}",
            [(day(3, 1), 5, 3), (day(3, 2), None, 4), (day(3, 3), 3, 5)],
        ),
        ("On,At,value|13/03/2024,06:30,5", "columns: {time: {join: [On, At]}}", [(datetime(2024, 3, 13, 6, 30), 5, 2)]),
        (
            "20240301,9,5|20240302,9,6",
            "{header: none, columns: {time: {at: A}, value: {at: C}}}",
            [(day(3, 1), 5, 1), (day(3, 2), 6, 2)],
        ),
        (
            "2024-03-01,06:00,5",
            "{header: none, columns: {time: {join: [A, B]}, value: {at: C}}}",
            [(datetime(2024, 3, 1, 6), 5, 1)],
        ),
        (
            "2024-03-01,5|2024-03-02,6",
            "columns: {time: {at: A}, value: {at: B}}",
            [(day(3, 1), 5, 1), (day(3, 2), 6, 2)],
        ),
        ("Meter,M7||,x|2024-03-01,5", "columns: {time: {at: A}, value: {at: B}}", [(day(3, 1), 5, 4)]),
        (
            "Day,Plan,Real|,out,out|2024-03-01,9,5",
            "{header: [1, 2], columns: {time: Day, value: Real out}}",
            [(day(3, 1), 5, 3)],
        ),
        ("Day,Plan,Real|,out,out|2024-03-01,9,5", "columns: {time: Day, value: Real out}", [(day(3, 1), 5, 3)]),
        ("เดือน,value|ก.พ.,5|15 มี.ค.,6|เฉลี่ย,5.5|รวม,11", "year: 2567", [(day(2, 1), 5, 2), (day(3, 15), 6, 3)]),
        ("time,value|03/01/2024,5", "dates: month_first", [(day(3, 1), 5, 2)]),
        ("time,Kind,value|2024-03-01,real,5|2024-03-01,plan,9", "where: {Kind: Real}", [(day(3, 1), 5, 2)]),
        (
            "time,A,B,value|2024-03-01,x,p,1|2024-03-02,y,p,2|2024-03-03,y,,3",
            "where: {A: [y], B: {not: [p]}}",
            [(day(3, 3), 3, 4)],
        ),
        (
            "time,value|2024-03-01,off|2024-03-02,6",
            "columns: {value: {map: {off: 0}}}",
            [(day(3, 1), 0, 2), (day(3, 2), 6, 3)],
        ),
        (
            "Début;Énergie|13/03/2024;1,5".replace("|", "\n").encode("cp1252"),
            "{encoding: cp1252, columns: {time: Début, value: Énergie}}",
            [(day(3, 13), 1.5, 2)],
        ),
    ],
)
def test_an_entry_says_where_a_log_is(tmp_path, text, entry, expected):
    rows, found = read("meter_logs", tmp_path / "G1.csv", text, entry)
    assert rows is not None, found
    assert cells(rows, "meter_id", "time", "value", "source_row") == [["G1", *row] for row in expected]


def test_a_constant_a_name_and_a_map(tmp_path):
    (tmp_path / "Acme").mkdir()
    workbook(path := tmp_path / "Acme/A-7.xlsx", lpg=[["Litres", "Use"], [5, "Truck"], [6, "Boiler"], [7, None]])
    entry = """
    columns:
      date: {is: 15/06/2567}
      supplier: {name: folder}
      invoice_no: {from: Litres}
      fuel: {name: sheet}
      quantity: {at: A}
      purpose: {from: Use, map: {Boiler: project, "*": transport}}
    """
    rows, _ = read("fuel_invoices", path, None, entry)
    assert cells(rows, "date", "supplier", "fuel", "quantity", "unit", "purpose") == [
        [day(6, 15), "Acme", "lpg", litres, "L", purpose]
        for litres, purpose in ((5, "transport"), (6, "project"), (7, "project"))
    ]


MONTHS = [
    ["Fuel, 2567"],
    ["No.", "Product", "First quarter", None, None, "รวม"],
    [None, None, "ม.ค.", "ก.พ.", "มี.ค.", None],
    [None, "Site office"],
    [1, "HSD", 10, None, 30, 40],
    [2, "lpg", 1, 2, 3, 6],
    [None, "รวม", 11, 2, 33, 46],
]
ACROSS = """
header: [2, 3]
year: 2567
across: {columns: "C:E", names: date, values: quantity}
columns: {fuel: {from: Product, map: {HSD: diesel}}, unit: {is: L}}
"""


def months_across(path, **changed):
    book = workbook(path, fuel=MONTHS)
    for merged in ("A2:A3", "B2:B3", "C2:E2", "F2:F3"):
        book["fuel"].merge_cells(merged)
    for address, value in changed.items():
        book["fuel"][address] = value
    book.save(path)
    return read("fuel_invoices", path, None, ACROSS)


def test_months_across_give_a_row_for_each_filled_cell(tmp_path):
    rows, found = months_across(tmp_path / "f.xlsx")
    assert sorted(cells(rows, "source_row", "date", "fuel", "quantity")) == [
        [5, day(1, 1), "diesel", 10],
        [5, day(3, 1), "diesel", 30],
        *([6, day(month, 1), "lpg", month] for month in (1, 2, 3)),
    ]
    assert (set(rows.date_precision), list(found)) == ({"month"}, ["columns-unread"])


@pytest.mark.parametrize(
    ("changed", "rule", "row", "said"),
    [
        ({"D6": "รอบิล"}, "not-a-number", 6, "ก.พ."),
        ({"D3": "Feb-ish"}, "not-a-date", 3, "Feb-ish"),
        ({"E7": 99}, "total-differs", 7, "99, against 33"),
        ({"C3": "ธ.ค.", "D3": "ม.ค."}, "year-turns", 3, "ม.ค."),
        ({"C3": "ต.ค.", "D3": "พ.ย."}, "year-turns", 3, "มี.ค."),
    ],
)
def test_a_fault_across_names_its_real_row(tmp_path, changed, rule, row, said):
    place = months_across(tmp_path / "f.xlsx", **changed)[1][rule].places[0]
    assert (place.row, said in place.value) == (row, True)


def test_a_header_repeated_only_by_a_merge_is_one_column(tmp_path):
    page = "<table><tr><td>time<td colspan=2>Made<tr><td>2024-03-01<td colspan=2>5<tr><td>2024-03-02<td><td>6</table>"
    assert read("meter_logs", tmp_path / "G1.xls", page, "columns: {value: Made}")[0].value.tolist() == [5, 6]
    _, found = read("meter_logs", tmp_path / "G1.csv", "time,Made,Made|2024-03-01,5,6", "columns: {value: Made}")
    assert "columns B and C" in found["header-twice"].message


def test_where_counts_what_it_leaves_out(tmp_path):
    text = "time,Kind,value|2024-03-01,plan,9|2024-03-01,real,5||2024-03-02,plan,9|2024-03-02,,1"
    _, found = read("meter_logs", tmp_path / "G1.csv", text, "where: {Kind: [real]}")
    assert [(p.row, p.value) for p in found["rows-left-out"].places] == [(2, '"plan": 2 rows'), (6, '"": 1 row')]
    assert (
        "error-cell"
        in read("meter_logs", tmp_path / "G1.csv", text.replace("plan", "#REF!"), "where: {Kind: [real]}")[1]
    )


@pytest.mark.parametrize(
    ("text", "left_out"),
    [
        ("date,weight_t,Site|2024-01-01,1,Cancelled|2024-01-02,2,B", "Canceled"),
        ("date,weight_t,Site|2024-01-01,1,B|2024-01-02,2,|2024-01-03,3,A", "B"),
    ],
)
def test_where_doubts_a_row_that_it_may_have_been_meant_to_leave_out(tmp_path, text, left_out):
    assert (
        "rows-kept-in-doubt" in read("waste_logs", tmp_path / "w.csv", text, f"where: {{Site: {{not: {left_out}}}}}")[1]
    )


def test_a_row_that_is_left_out_still_gives_its_date_and_its_share_of_a_subtotal(tmp_path):
    text = "date,weight_t,Site|2023-12-31,10,A|2024-01-01,20,B|,5,A|2024-01-01,35,Total|soon,x,B"
    rows, _ = read("waste_logs", tmp_path / "w.csv", text, "where: {Site: {not: [B]}}")
    assert cells(rows, "date", "weight_t") == [[datetime(2023, 12, 31), 10], [day(1, 1), 5]]


@pytest.mark.parametrize("label", ["รวมปริมาณขยะ", "North total", ""])
def test_a_row_across_that_sums_the_others_is_no_record(tmp_path, label):
    text = f"Source,2566,2567|,ธ.ค.,ม.ค.|A,1,2|B,3,4|{label},4,6"
    entry = "{header: [1, 2], across: {columns: 'B:C', names: date, values: weight_t}}"
    rows, found = read("waste_logs", tmp_path / "w.csv", text, entry)
    assert rows.groupby("date").weight_t.sum().to_dict() == {datetime(2023, 12, 1): 4, day(1, 1): 6}
    assert found["subtotal"].places[0].row == 5


def test_a_month_needs_its_year_and_a_header_is_no_record(tmp_path):
    assert "`year: " in read("waste_logs", tmp_path / "w.csv", "date,weight_t|ม.ค.,5")[1]["year-missing"].cure
    entry = "{header: 1, columns: {date: {at: A}, weight_t: {at: B}}}"
    assert "header-not-found" in read("waste_logs", tmp_path / "w.csv", "2024-01-01,5|2024-01-02,6", entry)[1]


STEMS = "equation,dbh_cm,VISIT|liana,5,b|liana,6,a|liana,7,b"
PARENT = "{parent: {path: visits.csv, on: {VISIT: KEY}}, columns: {census: Day}}"


def test_a_parent_lends_its_columns(tmp_path):
    (tmp_path / "visits.csv").write_text("KEY,Day,plot,Surveyor\na,2024-01-01,P1,x\nb,2024-02-01,P2,y")
    rows, found = read("trees", tmp_path / "t.csv", STEMS, PARENT)
    assert cells(rows, "census", "plot", "dbh_cm") == [[day(2, 1), "P2", 5], [day(1, 1), "P1", 6], [day(2, 1), "P2", 7]]
    assert found["columns-unread"].message.endswith("not read: Surveyor")


def test_a_parent_has_its_units_merges_and_flags_like_any_file(tmp_path):
    visits = [["KEY", "census", "Size", "Status"], [None, None, "rai"], ["a", "2024-01-01", 1, "void"], ["b", None, 2]]
    book = workbook(tmp_path / "visits.xlsx", a=visits)
    book["a"].merge_cells("B3:B4")
    book.save(tmp_path / "visits.xlsx")
    entry = "{parent: {path: visits.xlsx, on: {VISIT: KEY}}, columns: {area_m2: Size}}"
    rows, found = read("plots", tmp_path / "p.csv", "plot,stratum,VISIT|P2,S,b", entry)
    assert (cells(rows, "census", "area_m2"), "column-changes-meaning" in found) == ([[day(1, 1), 3200]], True)


@pytest.mark.parametrize(
    ("visits", "rule", "place"),
    [
        ("KEY,Day,plot|b,2024-02-01,P2", "no-parent", "t.csv:3"),
        ("KEY,Day,plot|a,2024-01-01,P1|b,2024-02-01,P2|b,2024-02-01,P3", "parent-key-twice", "visits.csv:3"),
        ("KEY,Day,plot|a,2024-01-01,P1|x,2024-01-01,P9|b,soon,P2", "not-a-date", "visits.csv:4"),
        ("Id,Day,plot|a,2024-01-01,P1", "header-not-found", "visits.csv:1"),
        ("KEY,Day,plot,d0_cm|a,2024-01-01,P1,9|b,2024-02-01,P2,9", "cell-read-twice", "visits.csv:3"),
    ],
)
def test_a_fault_of_a_parent(tmp_path, visits, rule, place):
    (tmp_path / "visits.csv").write_text(visits.replace("|", "\n"))
    rows, found = read("trees", tmp_path / "t.csv", STEMS, PARENT)
    assert (rows, [name for name, each in found.items() if each.severity == "error"]) == (None, [rule])
    assert str(found[rule].places[0]).endswith(place)


def test_the_limits_of_across_and_parent(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "ACROSS_CELLS", 11)  # three columns of four rows
    assert "`across`" in months_across(tmp_path / "f.xlsx")[1]["unreadable-file"].message
    monkeypatch.setattr(limits, "PARENT_ROWS", 1)
    (tmp_path / "visits.csv").write_text("KEY,Day,plot\na,2024-01-01,P1\nb,2024-02-01,P2")
    assert "parent file" in read("trees", tmp_path / "t.csv", STEMS, PARENT)[1]["unreadable-file"].message
