import pytest
from samples import FIELD, FIELDS, FUEL, GRID, RICE
from support import build, tver, write_project

INVOICE = f"{FUEL},supplier|2024-01-01,A1,diesel,5,L,"
LAND = f"{FIELDS},land_title,latitude,longitude|{FIELD},"
NEXT_SEASON = LAND.replace("2024-06-01,2024-09-09", "2024-09-09,2024-12-20")


@pytest.mark.parametrize(
    ("project", "table", "one", "other", "said"),
    [
        (GRID, "fuel_invoices", INVOICE + "Siam Oil", INVOICE.replace(",5,", ",9,") + "SIAM OIL", "same invoice"),
        (GRID, "fuel_invoices", INVOICE, INVOICE, "same invoice"),
        (GRID, "fuel_invoices", INVOICE + "Siam Oil", INVOICE + "Thai Oil", None),
        (RICE, "field_seasons", LAND + "123,,", LAND + "123,,", "same land title"),
        (RICE, "field_seasons", LAND + ",14.5,100.1", LAND + ",14.500001,100.1", "same coordinates"),
        (RICE, "field_seasons", LAND + "123,14.5,100.1", NEXT_SEASON + "123,14.5,100.1", None),
    ],
)
def test_two_projects_that_claim_one_record(tmp_path, project, table, one, other, said):
    write_project(tmp_path, project="a", **project | {table: one})
    write_project(tmp_path, project="b", **project | {table: other})
    checked = tver("check", "-w", tmp_path, "--project", "a")
    build(tmp_path)
    exported = [tver("export", "a", "2024", "-w", tmp_path)] if said == "same land title" else []
    for ran in (checked, tver("build", "-w", tmp_path), *exported):
        assert ran.status == 0
        assert ("double counting" in ran.err) == bool(said)
        assert not said or (said in ran.err and f"also in project b, inputs/{table}.csv:2" in ran.err)
