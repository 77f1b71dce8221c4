"""What a data engineer can ask of tver.duckdb."""

import pytest
from support import build, copy_of, edit, expected_of, tver

from tver_pipeline.warehouse import catalog_tables


def ask(workspace, sql):
    ran = tver("query", "-w", workspace, "--json", sql)
    assert ran.status == 0, ran.err
    return [tuple(row.values()) for row in ran.json]


@pytest.mark.parametrize("copied_rows", [0, catalog_tables.COPIED_ROWS])
def test_results_terms_and_inputs(tmp_path, monkeypatch, copied_rows):
    monkeypatch.setattr(catalog_tables, "COPIED_ROWS", copied_rows)
    build(copy_of("rice-default", tmp_path))
    vintage = expected_of("rice-default")["results"][0]["vintages"][0]
    assert ask(tmp_path, "select credits from vintage_results where year = 2023") == [(vintage["credits"],)]
    assert ask(tmp_path, "select value from terms where symbol = 'CH4_BL' and year = 2023") == [
        (pytest.approx(vintage["terms"]["baseline CH4"]),)
    ]
    assert ask(tmp_path, "select value from terms where symbol = 'days' and subject = '001 2023-wet'") == [(108,)]
    assert ask(
        tmp_path, "select area_rai, source_row from field_seasons where field_id = '001' and season = '2023-wet'"
    ) == [(47.72, 2)]
    assert ask(tmp_path, "select distinct value, standing from parameters where name = 'TDL'") == [(0.18, "stated")]
    assert ask(tmp_path, "select sum(issuable)::int from ledger") == [(139 + 68,)]
    for (table,) in ask(tmp_path, "show tables"):
        assert ask(tmp_path, f"select count(*) from (from {table} limit 1)") == [(int(table != "locks"),)]


def test_lineage_runs_both_ways_and_keeps_to_each_builds_own_files(solar):
    build(solar)
    edit(solar / "projects/p1/inputs/fuel_invoices.csv", "unit\n", "unit\n2024-09-01,A3,diesel,5,L\n")
    build(solar)  # 2023 stays as it was built, when A1 stood in row 2
    assert ask(solar, "select period, figure, source_row from used_fuel_invoices where invoice_no = 'A1'") == [
        ("2023", "project_emissions", 2)
    ]
    assert ask(solar, "select invoice_no, source_row from used_fuel_invoices where period = '2024' order by 1") == [
        ("A2", 4),
        ("A3", 2),
    ]
    assert ask(solar, "select distinct input_table from lineage where figure = 'baseline_emissions' order by 1") == [
        ("meter_logs",),
        ("meters",),
    ]
    assert ask(solar, "select count(*) from fuel_invoices") == [(3,)]


def test_a_query_cannot_change_the_catalog(solar):
    build(solar)
    ran = tver("query", "-w", solar, "delete from period_results")
    assert (ran.status, "read-only" in ran.err) == (2, True)


def test_csv_takes_any_type_and_keeps_text_as_text(solar):
    build(solar)
    printed = tver("query", "-w", solar, "--csv", "select '=1+1' a, -1 b, [1, 2] c, null d").out
    assert printed.splitlines() == ["a,b,c,d", '\'=1+1,-1,"[1, 2]",']
