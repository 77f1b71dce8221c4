"""Each private part of Dagster that we use still does what we need."""

import inspect
import sys
from importlib import import_module

import dagster as dg
import pytest

from assets import dagster_internals as internals
from assets.event_log import KeptOpenEventLog

PARTITIONS = dg.StaticPartitionsDefinition(["a", "b"])


@pytest.mark.parametrize("storage", [internals.ARTIFACT_STORAGE, internals.RUN_STORAGE, internals.SCHEDULE_STORAGE])
def test_the_storage_classes_take_a_folder(storage):
    module, name = storage
    assert "base_dir" in getattr(import_module(module), name).config_type()


@pytest.mark.parametrize("method", ["_connect", "_has_asset_key_col_on_connection", "has_table"])
def test_the_event_log_overrides_methods_that_exist_with_the_same_arguments(method):
    ours = inspect.signature(getattr(KeptOpenEventLog, method))
    theirs = inspect.signature(getattr(internals.SqliteEventLogStorage, method))
    assert list(ours.parameters) == list(theirs.parameters)


def test_an_instance_takes_its_settings_from_us_and_not_from_the_file(tmp_path):
    (tmp_path / "dagster.yaml").write_text("run_retries: {enabled: true, max_retries: 9}")
    settings = {"run_retries": {"enabled": True, "max_retries": 4}, "telemetry": {"enabled": False}}
    with internals.instance_with_settings(tmp_path, settings) as instance:
        assert instance.run_retries_max_retries == 4
        assert not internals.has_waiting_backfill(instance)


def test_metadata_and_a_check_reach_their_own_partition():
    @dg.asset(partitions_def=PARTITIONS)
    def counted(context):
        internals.add_partition_metadata(context, context.asset_key, "b", {"rows": 7})
        yield internals.AssetCheckEvaluation(context.asset_key, "rows", passed=True, partition="b")
        yield dg.MaterializeResult()

    result = dg.materialize([counted], partition_key="b")
    assert result.asset_materializations_for_node("counted")[0].metadata["rows"].value == 7
    assert result.get_asset_check_evaluations()[0].partition == "b"


def test_a_withdrawn_plan_is_not_shown_as_failed(tmp_path):
    @dg.asset(partitions_def=PARTITIONS)
    def broken():
        raise dg.Failure("no rows")

    with internals.instance_with_settings(tmp_path, {"telemetry": {"enabled": False}}) as instance:
        for partition in ("a", "b"):
            result = dg.materialize([broken], instance=instance, partition_key=partition, raise_on_error=False)
        internals.withdraw_plan(instance, broken.key, "b")
        statuses = instance.get_status_by_partition(broken.key, ["a", "b"], PARTITIONS)
    assert statuses == {"a": internals.AssetPartitionStatus.FAILED, "b": None}
    message = result.get_step_failure_events()[0].step_failure_data.error.message
    assert internals.without_failure_prefix(message).strip() == "no rows"


def test_a_worker_can_be_reported_as_running():
    assert internals.CheckRunHealthResult(internals.WorkerStatus.RUNNING).status.name == "RUNNING"


def test_the_command_line_runs(monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["dagster", "--version"])
    with pytest.raises(SystemExit):
        internals.run_command_line()
    assert dg.__version__ in capsys.readouterr().out
