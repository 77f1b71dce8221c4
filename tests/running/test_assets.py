"""The Dagster assets, their checks, the sensor and the schedule."""

import dagster as dg
import pytest
from support import ROOT, SOLAR, build, edit, running_ui, stored, tver, wait_for, write_project

from assets import automation
from assets.definitions import defs
from assets.instance import PROCESS_TAG, fail_abandoned_runs, open_instance
from assets.jobs import steps_of
from assets.outputs import verification_package
from assets.partitions import PARTITIONS, WorkspaceResource
from tver_pipeline.workspace.folders import Workspace

INVOICES = "projects/p1/inputs/fuel_invoices.csv"
TABLES = ("meters", "meter_logs", "calibrations", "fuel_invoices")


@pytest.fixture
def instance(solar):
    with open_instance(Workspace(solar)) as instance:
        instance.add_dynamic_partitions(PARTITIONS, ["p1/2024"])
        yield instance


def run(workspace, instance, steps):
    resources = {"workspace": WorkspaceResource(path=str(workspace))}
    job = dg.Definitions(defs.assets, jobs=defs.jobs, resources=resources).resolve_job_def("build_period")
    return job.execute_in_process(
        instance=instance, partition_key="p1/2024", asset_selection=steps, raise_on_error=False
    )


def metadata(result):
    events = (event.materialization for event in result.get_asset_materialization_events())
    return {event.asset_key.path[0]: {key: entry.value for key, entry in event.metadata.items()} for event in events}


def test_the_workspace_file_names_loadable_definitions():
    assert "assets.definitions" in (ROOT / "workspace.yaml").read_text()
    dg.Definitions.validate_loadable(defs)


def test_every_asset_runs_and_shows_its_rows_figures_and_files(solar, instance):
    shown = metadata(run(solar, instance, None))
    assert shown["fuel_invoices"]["dagster/partition_row_count"] == 2
    assert "inputs/fuel_invoices.csv" in shown["fuel_invoices"]["source_files"]
    assert "does not read it" in shown["trees"]["note"]
    assert (shown["baseline_emissions"]["baseline_emissions"], shown["net_reductions"]["credits"]) == (100, 94)
    assert tver("verify", solar / "exports/p1/2024", "--digest", shown["verification_package"]["digest"]).status == 0
    assert (solar / "warehouse/tver.duckdb").exists()
    again = metadata(run(solar, instance, [dg.AssetKey("net_reductions")]))
    assert again["net_reductions"]["build"] == shown["net_reductions"]["build"]


def test_a_failed_check_blocks_the_figures_and_tells_the_same_findings(solar, instance):
    edit(solar / INVOICES, "2000", "-2000")
    result = run(solar, instance, steps_of(TABLES))
    (failed,) = (check for check in result.get_asset_check_evaluations() if not check.passed)
    assert "inputs/fuel_invoices.csv:3  quantity  -2000" in failed.metadata["findings"].value
    assert metadata(result).keys() == {"source_files", *TABLES}


def test_the_sensor_waits_for_files_to_settle_and_does_not_retry_a_fault(solar, instance, monkeypatch):
    clock, cursor = [1000.0], [None]
    monkeypatch.setattr(automation, "time", type("Clock", (), {"time": staticmethod(lambda: clock[0])}))

    def requested(after_seconds):
        clock[0] += after_seconds
        resources = {"workspace": WorkspaceResource(path=str(solar))}
        with dg.build_sensor_context(instance, cursor[0], resources=resources) as context:
            result = automation.changed_periods(context)
        cursor[0] = result.cursor
        return [request.partition_key for request in result.run_requests]

    assert requested(0) == []
    edit(solar / INVOICES, "2000", "20")  # still being copied
    assert requested(100) == []
    assert requested(100) == ["p1/2023", "p1/2024"]
    edit(solar / INVOICES, "2024-05-01", "2025-05-01")
    assert build(solar) == {"p1/2023": "built", "p1/2024": "failed"}
    assert requested(100) == requested(10_000) == []
    edit(solar / INVOICES, "2025-05-01", "2024-05-01")
    assert (requested(100), requested(100)) == ([], ["p1/2024"])


def test_the_schedule_builds_and_exports_each_ended_period_once(solar, instance):
    def requested():
        resources = {"workspace": WorkspaceResource(path=str(solar))}
        with dg.build_schedule_context(instance, resources=resources) as context:
            return {
                request.partition_key: len(request.asset_selection) for request in automation.ended_periods(context)
            }

    assert automation.ended_periods.execution_timezone == "Asia/Bangkok"
    assert requested() == {"p1/2023": 13, "p1/2024": 13}
    build(solar)
    tver("export", "p1", "2023", "-w", solar)
    assert requested() == {"p1/2024": 1}


def test_the_schedules_export_keeps_a_thai_package_and_its_locked_digest(solar, instance):
    build(solar)
    digest = tver("export", "p1", "2024", "-w", solar, "--lang", "th").out.split("Digest: ")[1][:64]
    assert metadata(run(solar, instance, [verification_package.key]))["verification_package"]["digest"] == digest
    tver("lock", "p1", "2024", "-w", solar, "--accept-warnings")
    edit(solar / "projects/p1/project.yaml", "absent:", "language: en\nabsent:")
    assert metadata(run(solar, instance, [verification_package.key]))["verification_package"]["digest"] == digest


def test_a_killed_commands_run_does_not_hold_the_queue(instance):
    started = dg.DagsterRun("build_period", status=dg.DagsterRunStatus.STARTED, tags={PROCESS_TAG: "gone"})
    instance.add_run(started)
    fail_abandoned_runs(instance)
    assert instance.get_run_by_id(started.run_id).status == dg.DagsterRunStatus.FAILURE


@pytest.mark.slow
def test_the_real_daemon_rebuilds_only_the_period_that_a_dropped_file_touches(solar):
    (solar / "assets").mkdir()
    (solar / "assets/__init__.py").write_text("raise SystemExit('the wrong assets')")
    assert tver("build", "-w", solar).status == 0
    first = stored(solar, "2023").require().id

    def runs():
        found = ask("{runsOrError {... on Runs {results {status tags {key value}}}}}")["runsOrError"]["results"]
        tagged = [(run["status"], {tag["key"]: tag["value"] for tag in run["tags"]}) for run in found]
        return [
            (tags["dagster/partition"], "dagster/sensor_name" in tags, status)
            for status, tags in tagged
            if "dagster/partition" in tags
        ]

    with running_ui(solar, TVER_SETTLE_SECONDS="2", TVER_SCHEDULE="0 0 29 2 *") as ask:
        assert "already running" in tver("ui", "-w", solar, "--port", 1).err
        (solar / "projects/p1/inputs/fuel_invoices").mkdir()
        (solar / "projects/p1/inputs/fuel_invoices/late.csv").write_text(
            "date,fuel,quantity,unit\n2024-12-01,diesel,1000,L"
        )
        write_project(
            solar, "renewable-grid", "new", **SOLAR | {"crediting_period": {"start": "2023-01-01", "end": "2023-12-31"}}
        )
        wait_for(lambda: [status for _, _, status in runs()].count("SUCCESS") >= 4, "the sensor's runs")
        assert sorted(run[:2] for run in runs()) == [
            ("new/2023", True),
            ("p1/2023", False),
            ("p1/2024", False),
            ("p1/2024", True),
        ]
    assert stored(solar, "2024").require().record["summary"]["credits"] == 91
    assert stored(solar, "2023").require().id == first
