"""The Dagster assets: their ranges, their checks, what the UI shows of them, and what a team can build on them."""

import multiprocessing
import shutil
import sqlite3
from contextlib import closing
from unittest.mock import Mock

import dagster as dg
import pytest
from dagster_support import BOTH, INVOICES, STEPS, colours, instance_of, metadata, run
from ledger_samples import lock
from support import ROOT, SOLAR, build, edit, stored, tver, write_project

from assets.abandoned_runs import PROCESS_TAG, fail_abandoned_runs
from assets.definitions import defs
from assets.outputs import verification_package
from assets.partitions import PARTITIONS, periods
from assets.runtime import backfill
from tver_pipeline.build.drafts import Draft

pytestmark = pytest.mark.slow


@pytest.fixture
def instance(solar):
    with instance_of(solar) as instance:
        yield instance


def test_the_definitions_load_beside_an_asset_with_other_partitions():
    @dg.asset(partitions_def=dg.DailyPartitionsDefinition("2024-01-01"))
    def daily(): ...

    assert "assets.definitions" in (ROOT / "workspace.yaml").read_text()
    dg.Definitions.validate_loadable(dg.Definitions.merge(defs, dg.Definitions([daily])))


def test_every_asset_runs_and_shows_its_rows_figures_and_files(solar, instance):
    shown = metadata(run(solar, instance, None))
    assert shown["fuel_invoices"]["dagster/partition_row_count"] == 2
    assert "inputs/fuel_invoices.csv" in shown["fuel_invoices"]["source_files"]
    assert "does not read it" in shown["trees"]["note"]
    assert (shown["baseline_emissions"]["baseline_emissions"], shown["net_reductions"]["credits"]) == (100, 94)
    assert tver("verify", solar / "exports/p1/2024", "--digest", shown["verification_package"]["digest"]).status == 0
    assert (solar / "warehouse/tver.duckdb").exists()
    again = metadata(run(solar, instance, ["net_reductions"]))
    assert again["net_reductions"]["build"] == shown["net_reductions"]["build"]


def test_an_asset_downstream_gets_the_published_period_with_the_declared_columns(solar, instance):
    given = {}

    @dg.asset(partitions_def=periods)
    def mine(fuel_invoices, net_reductions, trees, source_files, prepared_tables):
        given.update(locals())

    @dg.asset
    def portfolio(net_reductions):
        given["every"] = net_reductions

    build(solar)
    edit(solar / INVOICES, "2000", "3000")
    assert run(solar, instance, ["mine", "portfolio"], more=[mine, portfolio]).success
    assert given["fuel_invoices"][["period", "quantity", "source_row"]].values.tolist() == [["2024", 2000, 3]]
    assert (given["net_reductions"].credits.tolist(), given["every"].credits.tolist()) == ([94], [47, 94])
    for name in ("fuel_invoices", "net_reductions", "trees", "source_files", "prepared_tables"):
        spec = defs.resolve_assets_def(name).get_asset_spec(dg.AssetKey(name))
        assert [column.name for column in spec.metadata["dagster/column_schema"].columns] == list(given[name])
        assert spec.kinds
        assert spec.code_version == f"revision {stored(solar, '2024').require().record.revision}"
    assert run(solar, instance, [*STEPS, "mine"], more=[mine]).success
    assert (given["fuel_invoices"].quantity.tolist(), given["net_reductions"].credits.tolist()) == ([3000], [91])


@pytest.mark.parametrize("fault", ["in its records", "in the machine"])
def test_in_one_run_each_period_has_its_own_figures_and_a_bad_one_fails_alone(solar, instance, monkeypatch, fault):
    prepare = Draft.prepare
    if fault == "in its records":
        edit(solar / INVOICES, "2023-05-01", "2024-05-02")
    else:
        monkeypatch.setattr(Draft, "prepare", lambda draft: 1 / 0 if draft.stored.id == "2023" else prepare(draft))
    result = run(solar, instance, keys=BOTH)
    assert (result.success, metadata(result)["net_reductions"]["credits"]) == (False, 91 if "records" in fault else 94)
    later = dict.fromkeys(("baseline_emissions", "project_emissions", "leakage", "net_reductions"))
    assert (colours(instance, "p1/2023"), colours(instance, "p1/2024")) == ({"prepared_tables": "FAILED", **later}, {})


def test_a_longer_run_lists_the_partitions_no_more_often(solar, instance, monkeypatch):
    shutil.copytree(solar / "projects/p1", solar / "projects/p2")
    instance.add_dynamic_partitions(PARTITIONS, more := ["p2/2023", "p2/2024"])
    listed, counts = Mock(wraps=instance.event_log_storage.get_dynamic_partitions), []
    monkeypatch.setattr(instance.event_log_storage, "get_dynamic_partitions", listed)
    for keys in (BOTH, BOTH + more):
        listed.reset_mock()
        assert run(solar, instance, keys=keys).success
        counts.append(listed.call_count)
    assert 0 < counts[1] <= counts[0]


def test_a_bad_period_holds_back_no_other_periods_package(solar, instance):
    edit(solar / INVOICES, "2023-05-01", "2024-05-02")
    in_thai = {"ops": {"verification_package": {"config": {"language": "th"}}}}
    shown = metadata(run(solar, instance, [*STEPS, verification_package.key], BOTH, in_thai))["verification_package"]
    assert [path.name for path in solar.glob("exports/p1/*")] == ["2024"]
    assert shown["digest"] in tver("export", "p1", "2024", "-w", solar, "--lang", "th").out
    statuses = instance.get_status_by_partition(verification_package.key, BOTH, periods)
    assert [status and status.name for status in map(statuses.get, BOTH)] == [None, "MATERIALIZED"]


def test_only_the_table_at_fault_is_red_and_undoing_the_typo_turns_it_green(solar, instance):
    result = run(solar, instance, keys=BOTH)
    assert [metadata(result, key)["net_reductions"]["credits"] for key in BOTH] == [47, 94]
    edit(solar / INVOICES, "2000", "-2000")
    (failed,) = (check for check in run(solar, instance).get_asset_check_evaluations() if not check.passed)
    assert "inputs/fuel_invoices.csv:3  quantity  -2000" in failed.metadata["findings"].value
    assert (failed.partition, colours(instance, "p1/2024")) == ("p1/2024", {"fuel_invoices": "FAILED"})
    edit(solar / INVOICES, "-2000", "2000")
    assert "0 built, 2 unchanged" in tver("build", "-w", solar, "--json").err
    assert colours(instance, "p1/2024") == {}


def test_a_table_by_itself_reads_the_files_as_they_are_now(solar, instance):
    build(solar)
    edit(solar / INVOICES, "2000", "-2000")
    assert not run(solar, instance, ["fuel_invoices"]).success
    edit(solar / INVOICES, "-2000", "3000")
    assert "prepared_tables of p1/2024 is not stored" in str(
        run(solar, instance, ["leakage"]).get_step_failure_events()
    )


def test_a_removed_projects_partitions_fail_no_backfill_and_a_locked_period_stays(solar, instance):
    write_project(solar, "renewable-grid", "gone", **SOLAR)
    instance.add_dynamic_partitions(PARTITIONS, ["gone/2023", "gone/2024"])
    build(solar)
    lock(solar, "2023")
    shutil.rmtree(solar / "projects/gone")
    edit(solar / INVOICES, "1000", "3000")
    result = run(solar, instance, keys=["p1/2023", "gone/2024"])
    assert (result.success, metadata(result, "p1/2023")["net_reductions"]["credits"]) == (True, 47)
    assert (metadata(result, "gone/2024"), tver("build", "-w", solar).status) == ({}, 0)
    assert instance.get_dynamic_partitions(PARTITIONS) == BOTH


def test_the_schedules_export_keeps_a_thai_package_and_its_locked_digest(solar, instance):
    build(solar)
    digest = tver("export", "p1", "2024", "-w", solar, "--lang", "th").out.split("Digest: ")[1][:64]
    assert metadata(run(solar, instance, [verification_package.key]))["verification_package"]["digest"] == digest
    lock(solar, "2024")
    edit(solar / "projects/p1/project.yaml", "absent:", "language: en\nabsent:")
    assert metadata(run(solar, instance, [verification_package.key]))["verification_package"]["digest"] == digest


def test_without_dagsters_history_an_asset_still_gets_every_period_and_a_build_shows_them_again(solar):
    given = []

    @dg.asset
    def portfolio(net_reductions):
        given.extend(net_reductions.credits)

    build(solar)
    with instance_of(solar, ["p1/2024"]) as instance:
        assert (run(solar, instance, ["portfolio"], (), more=[portfolio]).success, given) == (True, [47, 94])
    shutil.rmtree(solar / ".dagster")
    assert "0 built, 2 unchanged" in tver("build", "-w", solar, "--json").err
    with instance_of(solar, []) as instance:
        assert [colours(instance, key) for key in BOTH] == [{}, {}]


MINE = "import dagster as dg\n@dg.asset\ndef mine(net_reductions): ...\n"
DAILY = "dg.ScheduleDefinition('daily', cron_schedule='@daily', target=mine)"


@pytest.mark.parametrize(
    ("name", "rest", "schedules"),
    [
        ("calendar.py", "", 1),
        ("team.v2.py", "from tver_assets.definitions import defs", 1),
        ("assets.py", f"every = dg.Definitions([mine], schedules=[{DAILY}])", 2),
    ],
)
def test_a_teams_file_loses_none_of_its_definitions(tmp_path, name, rest, schedules):
    from tver_assets.runtime.team import merged

    (tmp_path / name).write_text(MINE + rest)
    loaded = merged(tmp_path / name)
    assert {dg.AssetKey("mine"), dg.AssetKey("net_reductions")} <= set(loaded.resolve_all_asset_keys())
    assert len(loaded.schedules) == schedules


@pytest.mark.parametrize(
    ("text", "said"), [(MINE.replace("reductions", "reduction"), "net_reduction"), (MINE + "1 / 0", "team.py:4")]
)
def test_the_ui_does_not_start_on_a_teams_file_that_cannot_be_loaded(solar, text, said):
    (solar / "team.py").write_text(text)
    ran = tver("ui", "-w", solar, "--port", 1, "--definitions", solar / "team.py")
    assert (ran.status, said in ran.err, "cannot load" in ran.err) == (2, True, True)


def test_a_passing_typo_in_the_settings_leaves_no_error_on_a_locked_period(solar):
    build(solar)
    lock(solar, "2023")
    edit(solar / "projects/p1/project.yaml", "absent:", "x: [\nabsent:")
    assert tver("build", "-w", solar).status == 1
    edit(solar / "projects/p1/project.yaml", "x: [\n", "")
    build(solar)
    assert tver("query", "-w", solar, "--json", "from findings where severity = 'error'").json == []


def test_a_killed_commands_run_does_not_hold_the_queue(instance):
    started = dg.DagsterRun("build_period", status=dg.DagsterRunStatus.STARTED, tags={PROCESS_TAG: "gone"})
    instance.add_run(started)
    fail_abandoned_runs(instance)
    assert instance.get_run_by_id(started.run_id).status == dg.DagsterRunStatus.FAILURE


def test_a_backfill_is_one_run_of_only_the_tables_that_have_files(solar):
    edit(solar / "projects/p1/project.yaml", "yearly", "quarterly")
    assert tver("build", "-w", solar).status == 0
    with instance_of(solar, []) as instance:
        assert [each.job_name for each in instance.get_runs()] == ["refresh_catalog", "build_period"]
        assert set(instance.all_asset_keys()) == {*STEPS, dg.AssetKey("catalog")}
        assert len(instance.get_materialized_partitions(dg.AssetKey("net_reductions"))) == 8


def test_a_worker_that_dies_fails_only_its_own_periods(solar, monkeypatch):
    def killing(pipe, batch, send=backfill._build_in):
        for worker in multiprocessing.active_children():
            worker.kill()
        return send(pipe, batch)

    monkeypatch.setattr(backfill, "_build_in", killing)
    ran = tver("build", "-w", solar, "--json", "--jobs", 2)
    assert (ran.status, len(ran.json), "a worker process died" in ran.err) == (1, 1, True)
    assert tver("build", "-w", solar, "--json").credits == {"2023": 47, "2024": 94}


def test_brackets_in_the_workspaces_path_do_not_turn_telemetry_on(solar):
    with instance_of(solar.rename(solar.with_name("งาน [2568]"))) as instance:
        assert (instance.telemetry_enabled, instance.run_retries_max_retries) == (False, 2)


def test_a_first_build_that_was_killed_while_dagster_set_up_breaks_no_later_one(solar):
    (solar / ".dagster/history/runs").mkdir(parents=True)
    (solar / ".dagster/history/runs/index.db").touch()
    with closing(sqlite3.connect(solar / ".dagster/history/runs/index.db")) as half_made:
        half_made.execute("create table alembic_version (version_num text)")
    assert tver("build", "-w", solar, "--json").credits == {"2023": 47, "2024": 94}
