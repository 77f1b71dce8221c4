"""A likely slip of the keyboard is told, and the plausible value beside it is not."""

import pytest
from samples import FIELD, FOREST, GRID, LEAKS, RICE, STOCKS, SWINE, TREES, WASTEWATER
from support import findings_in, write_project

from methodologies.tables import TABLES

APPLIED = "field_id,season,scenario,type,kg_per_rai,n_percent|F1,wet,project"
AMENDED = "field_id,season,scenario,material,kg_per_rai|F1,wet,project"
MODELLED = "field_id,season,scenario,ch4_t,uncertainty_percent|F1,wet,baseline,2,0|F1,wet,project"
STOCKED = f"{STOCKS},uncertainty_percent|2023-12-31,S1,tree,project"
REPAIRED = "leak_id,scenario,start,component,uncertainty_percent|L1,baseline,2024-01-01,valve"
GROWN = f"{TREES}|2024-12-31,P1,1,general,45,20|2022-12-31,P1,1,general"
BOUGHT = "date,fuel,quantity,unit,ncv_mj_per_unit|2024-05-01,bituminous,5,"
LEVELS = "field_id,date,level_cm|F1,2024-07-01,{}"
MODEL = RICE | {"options": {"approach": "model"}}
TWO_CENSUSES = FOREST | {"plots": FOREST["plots"] + "|2022-12-31,P1,S1,1600", "trees": GROWN + ",40,18"}

SLIPS = [
    ("unusually-low", FOREST, "plots", "census,plot,stratum,area_m2|2024-12-31,P1,S1,{}", 100, 1),
    ("unusually-low", GRID, "fuel_invoices", BOUGHT + "kg,{}", 26, 13),  # bituminous coal has 26.37 MJ/kg
    ("unusually-high", RICE, "amendments", AMENDED + ",straw_over_30d,{}", 400, 400_000),
    ("unusually-high", RICE, "fertilizer_logs", APPLIED + ",{},2000,2", "organic", "synthetic"),
    ("unusually-high", WASTEWATER, "lab_samples", WASTEWATER["lab_samples"] + "|2024-07-01,{},9", 9e4, 9e5),
    ("unusually-high", SWINE, "livestock", SWINE["livestock"] + "|2024-01-01,2024-06-30,{},5,250", "boar", "fattener"),
    ("share-for-percent", RICE, "fertilizer_logs", APPLIED + ",{},20,0.46", "organic", "urea"),
    ("share-for-percent", MODEL, "model_outputs", MODELLED + ",1,{}", 25, 0.25),
    ("share-for-percent", FOREST, "carbon_stocks", STOCKED + ",1,{}", 25, 0.25),
    ("share-for-percent", LEAKS, "leak_surveys", REPAIRED + ",{}", 25, 0.25),
    ("ids-differ-in-case", RICE, "field_seasons", RICE["field_seasons"] + "|{}" + FIELD.removeprefix("F1"), "F2", "f1"),
    ("plot-area-changes", TWO_CENSUSES, "plots", FOREST["plots"] + "|2022-12-31,P1,S1,{}", 1600, 160),
    ("stem-jumps", TWO_CENSUSES, "trees", GROWN + ",{},18", 26, 24),  # 19 cm, then 21, in two years
    ("stem-too-stout", FOREST, "trees", FOREST["trees"] + "|2024-12-31,P1,2,{},70,3", "palm", "general"),
]


@pytest.mark.parametrize(
    ("rule", "project", "table", "text", "plausible", "mistyped"), SLIPS, ids=[f"{s[0]} in {s[2]}" for s in SLIPS]
)
def test_slip(tmp_path, rule, project, table, text, plausible, mistyped):
    for value, warnings in ((plausible, 0), (mistyped, 1)):
        write_project(tmp_path, **project | {table: text.format(value)})
        found = findings_in(tmp_path)
        assert not found.errors
        assert [finding.rule for finding in found].count(rule) == warnings


@pytest.mark.parametrize(
    ("rule", "project", "table", "text", "possible", "impossible"),
    [
        ("error-code", RICE, "water_levels", LEVELS, -26, -999),
        ("impossibly-low", RICE, "water_levels", LEVELS, -120, -1500),
        ("impossibly-low", GRID, "fuel_invoices", BOUGHT + "t,{}", 26_000, 26),
        ("impossibly-high", GRID, "fuel_invoices", BOUGHT + "{},26000", "t", "kg"),
    ],
)
def test_impossible_value(tmp_path, rule, project, table, text, possible, impossible):
    for value, errors in ((possible, []), (impossible, [rule])):
        write_project(tmp_path, **project | {table: text.format(value)})
        assert [error.rule for error in findings_in(tmp_path).errors] == errors


def test_every_numeric_column_declares_its_range():
    numbers = [(table.name, column) for table in TABLES.values() for column in table.columns if column.kind == "number"]
    assert [(table, column.name) for table, column in numbers if not column.ranges] == []
    for declared in (declared for _, column in numbers for declared in column.ranges):
        assert declared.possible[0] <= declared.usual[0] < declared.usual[1] <= declared.possible[1]
