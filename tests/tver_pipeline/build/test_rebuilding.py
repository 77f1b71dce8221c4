"""Exactly those periods are rebuilt whose result could change."""

import pytest
from support import EVERY_TABLE, SOLAR_CREDITS, build, copy_of, edit, expected_of, stages, stored, tver

from methodologies.messages.findings import DataError
from tver_pipeline.build.drafts import Draft
from tver_pipeline.build.engines import forget_engines
from tver_pipeline.build.stored_results import result_of
from tver_pipeline.ingest.rows import stacking as reading

SETTINGS, INVOICES, LOGS = (
    f"projects/p1/{name}" for name in ("project.yaml", "inputs/fuel_invoices.csv", "inputs/meter_logs.csv")
)


@pytest.mark.parametrize(
    ("file", "old", "new", "rebuilt"),
    [
        (INVOICES, "A2,diesel,2000", "A2,diesel,2001", ["p1/2024"]),
        (INVOICES, "A1", "B1", ["p1/2023"]),
        (INVOICES, "unit\n", "unit\n2024-06-01,A3,diesel,0,L\n", ["p1/2024"]),
        (INVOICES, "unit\n", "unit\n\n\n2025-06-01,A3,diesel,9,L\n", []),
        (INVOICES, "2023-05-01", "01/05/2566", []),
        (LOGS, "2023-12-31", "2023-12-30", ["p1/2023"]),
        (SETTINGS, "EF_EG:\n    value: 0.5", "EF_EG:\n    by_year: {2023: 0.5, 2024: 0.4}", ["p1/2024"]),
        (SETTINGS, "EF_EG:\n    value: 0.5", "EF_EG:\n    value: 0.4", ["p1/2023", "p1/2024"]),
        (SETTINGS, "methodology:", "# a remark\nmethodology:", []),
    ],
)
def test_an_edit_rebuilds_only_what_it_touches(solar, file, old, new, rebuilt):
    build(solar)
    edit(solar / file, old, new)
    assert [period for period, state in build(solar).items() if state == "built"] == rebuilt
    assert tver("results", "-w", solar, "--json").credits == tver("calc", "-w", solar, "--json").credits


def test_a_new_year_and_a_moved_file_leave_the_earlier_years_alone(solar):
    build(solar)
    edit(solar / SETTINGS, "2024-12-31", "2025-12-31")
    edit(solar / LOGS, "value\n", "value\nG1,2025-01-01,2025-12-31,300\n")
    (folder := solar / "projects/p1/inputs/fuel_invoices").mkdir()
    (solar / INVOICES).rename(folder / "old.csv")
    (folder / "new.csv").write_text("date,fuel,quantity,unit\n2025-01-01,diesel,0,L")
    assert build(solar) == {"p1/2023": "unchanged", "p1/2024": "unchanged", "p1/2025": "built"}


def test_a_misnamed_file_is_told_though_nothing_is_rebuilt(solar):
    (stray := solar / "projects/p1/inputs/fuel_invoice.csv").touch()
    build(solar)
    stray.rename(stray.with_name("meter_log.csv"))
    said = tver("build", "-w", solar, "--json").err
    assert [part in said for part in ("2 unchanged", "meter_log.csv", "calibration", "fuel_invoice.csv")] == [
        1,
        1,
        1,
        0,
    ]


def test_a_file_is_parsed_once_for_its_content(solar, monkeypatch):
    build(solar)
    edit(solar / INVOICES, "2000", "3000")
    parsed, read_table_file = [], reading.read_table_file
    monkeypatch.setattr(
        reading, "read_table_file", lambda part, *rest: parsed.append(part.file.name) or read_table_file(part, *rest)
    )
    build(solar)
    assert parsed == ["inputs/fuel_invoices.csv"]


def test_a_failed_build_leaves_the_last_result_marked_out_of_date(solar):
    build(solar)
    edit(solar / INVOICES, "2000", "lots")
    assert build(solar) == {"p1/2023": "unchanged", "p1/2024": "failed"}
    shown = tver("results", "-w", solar, "--json")
    assert shown.credits == SOLAR_CREDITS
    assert [result["out_of_date"] for result in shown.json] == [False, True]
    assert tver("query", "-w", solar, "--json", "select bool_or(out_of_date) a from period_results").json == [
        {"a": True}
    ]
    edit(solar / INVOICES, "lots", "2000")
    assert set(build(solar).values()) == {"unchanged"}
    assert tver("query", "-w", solar, "--json", "select bool_or(out_of_date) a from period_results").json == [
        {"a": False}
    ]


def test_renamed_periods_do_not_count_twice(solar):
    build(solar)
    edit(solar / SETTINGS, "yearly", "[{id: all, start: 2023-01-01, end: 2024-12-31}]")
    build(solar)
    assert tver("results", "-w", solar, "--json").credits == {"all": 47 + 94}
    assert len(tver("query", "-w", solar, "--json", "from builds").json) == 3


def test_a_renamed_project_counts_once_except_where_it_is_locked(solar):
    def counted():
        rows = tver("query", "-w", solar, "--json", "select project || '/' || period p from period_results").json
        return sorted(row["p"] for row in rows)

    build(solar)
    tver("lock", "p1", "2023", "-w", solar, "--accept-warnings")
    (solar / "projects/p1").rename(solar / "projects/p2")
    build(solar)
    assert "only its locked periods still count: 2023" in tver("build", "-w", solar).err
    assert counted() == ["p1/2023", "p2/2023", "p2/2024"]
    (solar / "projects/p2").rename(solar / "projects/p1")
    assert "p2 has left projects/, so its results no longer count" in tver("build", "-w", solar).err
    assert counted() == ["p1/2023", "p1/2024"]
    assert len(tver("query", "-w", solar, "--json", "from builds").json) == 4


@pytest.mark.slow
@pytest.mark.parametrize("case", [*EVERY_TABLE, "mangrove", "redd"])
def test_each_stage_can_work_from_what_the_last_one_stored(tmp_path, case):
    expected = expected_of(case)["results"][0]
    period = stored(copy_of(case, tmp_path), expected["period"])
    count = len(stages(Draft.begin(period)))
    for place in range(count):
        if place >= count - 5:
            forget_engines()  # as in another process
        stages(Draft.latest(period))[place]()
    assert period.require().record.summary["net"] == pytest.approx(expected["net"], rel=1e-7)
    assert result_of(period.require()).summary()["net"] == pytest.approx(expected["net"], rel=1e-7)
    (tmp_path / "projects/p1/project.yaml").open("a").write("\n# a remark, so that the fingerprint is taken again")
    assert not tver("results", "-w", tmp_path, "--json").json[0]["out_of_date"]


def test_a_stage_without_its_upstream_says_so(solar):
    with pytest.raises(DataError, match="Materialize the upstream"):
        Draft.begin(stored(solar, "2023")).calculate("leakage")


def test_a_log_is_converted_again_when_its_meters_unit_changes(solar):
    edit(solar / LOGS, "value", "value (MWh)")
    build(solar)
    edit(solar / "projects/p1/inputs/meters.csv", "MWh", "kWh")
    build(solar)
    assert tver("results", "-w", solar, "--json").credits == SOLAR_CREDITS
    assert tver("query", "-w", solar, "--json", "select max(value) v from meter_logs").json == [{"v": 200_000}]
