"""The sensor, the schedule, and `tver ui`."""

import os
import sys
from types import SimpleNamespace

import dagster as dg
import pytest
from dagster_support import BOTH, INVOICES, colours, instance_of, metadata, resources_of, run
from support import SOLAR, build, edit, is_listening, running_ui, stored, tver, wait_for, write_project

from assets import automation
from tver_pipeline.build.checked import stamp_of
from tver_pipeline.build.engine import Engine
from tver_pipeline.warehouse.leases import is_held

CATALOGS = '{assetOrError(assetKey: {path: ["catalog"]}) {... on Asset {assetMaterializations {runId}}}}'
QUIET = {"TVER_SETTLE_SECONDS": "2", "TVER_SCHEDULE": "0 0 29 2 *"}


def keys_of(request):
    ends = (request.tags.get(f"dagster/asset_partition_range_{end}") for end in ("start", "end"))
    return list(filter(None, [request.partition_key, *ends]))


@pytest.fixture
def instance(solar):
    with instance_of(solar, []) as instance:
        yield instance


@pytest.fixture
def tick(solar, instance, monkeypatch):
    """Evaluates the sensor 100 seconds later, and fails the test if that calculates."""
    state = SimpleNamespace(now=1000.0, cursor=None)
    monkeypatch.setattr(automation, "time", SimpleNamespace(time=lambda: state.now))

    def requests():
        state.now += 100
        with (
            monkeypatch.context() as patch,
            dg.build_sensor_context(instance, state.cursor, resources=resources_of(solar)) as context,
        ):
            patch.setattr(Engine, "__init__", lambda *_, **__: pytest.fail("it calculates"))
            result = automation.changed_periods(context)
        state.cursor = result.cursor
        return result.run_requests

    return requests


def test_the_sensor_waits_for_files_to_settle_builds_what_changed_and_does_not_retry_a_fault(solar, instance, tick):
    def built():
        assert tick() == []  # the files may still be changing
        (request,) = tick()
        assert keys_of(request) == BOTH
        result = run(solar, instance, request.asset_selection, BOTH, request.run_config)
        return [metadata(result, key).get("net_reductions", {}).get("credits") for key in BOTH]

    assert built() == [47, 94]
    edit(solar / INVOICES, "2000", "3000")
    tver("query", "-w", solar, "select 1")
    assert built() == [None, 91]
    edit(solar / INVOICES, "3000", "-3000")
    tver("query", "-w", solar, "select 1")
    assert built() == [None, None]
    assert [request.asset_selection for request in tick()] == [[dg.AssetKey("catalog")]]
    tver("query", "-w", solar, "select 1")
    edit(solar / INVOICES, "-3000", "3000")
    assert (built(), colours(instance, "p1/2024")) == ([None, 91], {})  # the fault never stopped 2023


@pytest.mark.skipif(sys.platform == "win32", reason="Windows keeps no such time")
def test_an_edit_that_keeps_a_files_size_and_time_is_noticed(solar):
    build(solar)
    before = (solar / INVOICES).stat()
    stamp = stamp_of(stored(solar, "2024").warehouse, "p1")
    edit(solar / INVOICES, "2000", "3000")
    os.utime(solar / INVOICES, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert stamp_of(stored(solar, "2024").warehouse, "p1") != stamp


def test_a_damaged_warehouse_file_stops_only_its_own_project(solar, tick):
    build(solar)
    write_project(solar, "renewable-grid", "p2", **SOLAR)
    (stored(solar, "2023").folder / "current.json").write_text("{")
    assert (tick(), [keys_of(request) for request in tick()][-1]) == ([], ["p2/2023", "p2/2024"])


def test_a_tick_that_runs_out_of_time_goes_on_with_the_next_project(solar, tick, monkeypatch):
    monkeypatch.setattr(automation, "TICK_SECONDS", -1)
    write_project(solar, "renewable-grid", "p2", **SOLAR)
    assert [[keys_of(request)[0] for request in tick()] for _ in range(4)] == [[], [], ["p1/2023"], ["p2/2023"]]


def test_the_schedule_waits_for_files_to_settle_then_builds_and_exports_each_ended_period_once(
    solar, instance, monkeypatch
):
    def requests():
        with dg.build_schedule_context(instance, resources=resources_of(solar)) as context:
            return list(automation.ended_periods(context))

    assert (automation.ended_periods.execution_timezone, requests()) == ("Asia/Bangkok", [])
    monkeypatch.setattr(automation, "SETTLE_SECONDS", 0)
    (request,) = requests()
    assert run(solar, instance, request.asset_selection, keys_of(request), request.run_config).success
    assert (len(list(solar.glob("exports/p1/*/report.html"))), requests()) == (2, [])
    (solar / "exports/p1/2024/datapackage.json").unlink()
    assert [(keys_of(each), len(each.asset_selection)) for each in requests()] == [(["p1/2024"], 1)]


@pytest.mark.slow
def test_the_real_daemon_rebuilds_only_what_a_dropped_file_touches_beside_a_teams_own_assets(solar):
    solar = solar.rename(solar.with_name("ws [2568]"))
    (solar / "assets.py").write_text(
        "import dagster as dg\nfrom tver_assets.partitions import periods\n"
        "@dg.asset(partitions_def=periods)\ndef mine(net_reductions): ..."
    )
    assert tver("build", "-w", solar).status == 0
    first = stored(solar, "2023").require().id

    def credits(period, project="p1"):
        return (build := stored(solar, period, project).current()) and build.record.summary["credits"]

    with running_ui(solar, "--definitions", "assets.py", **QUIET) as ask:
        assert "already running" in tver("ui", "-w", solar, "--port", 1).err
        assert {"mine", "net_reductions"} <= {
            n["assetKey"]["path"][0] for n in ask("{assetNodes {assetKey {path}}}")["assetNodes"]
        }
        assert "telemetry:\n  enabled: false" in (info := ask("{instance {info}}")["instance"]["info"])
        assert "max_retries: 2" in info  # so dagster.yaml was read
        (solar / "projects/p1/inputs/fuel_invoices").mkdir()
        (solar / "projects/p1/inputs/fuel_invoices/late.csv").write_text(
            "date,fuel,quantity,unit\n2024-12-01,diesel,1000,L"
        )
        write_project(
            solar, "renewable-grid", "new", **SOLAR | {"crediting_period": {"start": "2023-01-01", "end": "2023-12-31"}}
        )
        wait_for(lambda: (credits("2024"), credits("2023", "new")) == (91, 47), "the sensor's runs")
        wait_for(lambda: len(ask(CATALOGS)["assetOrError"]["assetMaterializations"]) > 1, "the catalog")
    assert stored(solar, "2023").require().id == first


@pytest.mark.slow
def test_killing_the_ui_stops_its_web_server_and_daemon(solar):
    """On Windows, that is the only way to stop it from another program."""
    held = f"filelock.FileLock(rf'{solar}/{{os.getpid()}}.held', thread_local=False)"
    (solar / "team.py").write_text(f"import filelock, os\n(held := {held}).acquire()", encoding="utf-8")
    with running_ui(solar, "--definitions", "team.py", **QUIET | {"TVER_SETTLE_SECONDS": "9999"}) as ask:
        ask.server.kill()
        wait_for(lambda: not is_listening(ask.port), "the web server to stop", 90)
    locks = list(solar.glob("*.held"))
    assert locks
    wait_for(lambda: not any(map(is_held, locks)), "the code server to stop", 90)
