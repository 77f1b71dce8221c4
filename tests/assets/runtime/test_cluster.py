"""A backfill on Celery workers, with real Redis and Postgres on loopback. Run by `make test-cluster`."""

import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import dagster as dg
import pytest
from support import ROOT, SOLAR, build, edit, free_port, running_ui, tver, wait_for, write_project

from assets.abandoned_runs import PROCESS_TAG
from assets.partitions import PARTITIONS
from assets.runtime.instance import open_instance
from assets.specs import steps_of
from tver_pipeline.workspace.folders import Workspace

pytestmark = pytest.mark.cluster
BACKFILL = "mutation($with: LaunchBackfillParams!) {launchPartitionBackfill(backfillParams: $with) {__typename}}"


@contextmanager
def started(*command, **options):
    with subprocess.Popen(
        [*map(str, command)], start_new_session=True, stdout=subprocess.DEVNULL, **options
    ) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def postgres():
    programs, port = max(Path("/usr/lib/postgresql").glob("*/bin")), free_port()
    with tempfile.TemporaryDirectory() as folder:
        account = {"cwd": folder, "user": "postgres" if os.geteuid() == 0 else None}  # it refuses to run as root
        if account["user"]:
            shutil.chown(folder, "postgres")

        def run(program, *arguments):
            subprocess.run(
                [programs / program, "-D", folder, *arguments], check=True, stdout=subprocess.DEVNULL, **account
            )

        run("initdb", "-A", "trust", "-U", "tver", "-E", "UTF8", "--no-sync")
        run("pg_ctl", "start", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -k '' -F")
        try:
            yield f"postgresql+psycopg2://tver@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "stop", "-m", "immediate")


def runs(instance, status):
    return instance.get_runs(dg.RunsFilter(statuses=[dg.DagsterRunStatus[status]]))


def kill_in_mid_run(worker, name, instance):
    """Gives the run that was lost, or None if the worker was between two."""
    os.killpg(worker.pid, signal.SIGSTOP)  # so that the run cannot end while we look
    for run in runs(instance, "STARTED"):
        task = run.tags.get("dagster-celery/task_id")
        if task and instance.run_launcher.celery.AsyncResult(task).info["hostname"] == name:
            os.killpg(worker.pid, signal.SIGKILL)
            return run
    os.killpg(worker.pid, signal.SIGCONT)
    return None


def test_a_backfill_survives_a_killed_worker_and_matches_a_local_build(tmp_path, monkeypatch):
    shared, local = tmp_path / "shared", tmp_path / "local"
    for number in range(1, 4):
        write_project(shared, "renewable-grid", f"p{number}", **SOLAR | {"parameters": {"EF_EG": number / 4}})
    shutil.copytree(shared, local)
    periods = list(build(local))
    (home := shared / ".dagster").mkdir()
    settings = (ROOT / "assets/cluster.yaml").read_text()
    for usual, quick in (
        ("runtime_seconds: 1800", "runtime_seconds: 30"),
        ("interval_seconds: 30", "interval_seconds: 2"),
        ("runs: 4", "runs: 2"),
    ):
        assert usual in settings
        settings = settings.replace(usual, quick)
    (home / "dagster.yaml").write_text(settings)

    with ExitStack() as stack:
        port = free_port()
        stack.enter_context(started("redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "", cwd=tmp_path))
        monkeypatch.setenv("TVER_REDIS_URL", f"redis://127.0.0.1:{port}/0")
        monkeypatch.setenv("TVER_POSTGRES_URL", stack.enter_context(postgres()))
        monkeypatch.setenv("DAGSTER_HOME", str(home))
        monkeypatch.setenv("TVER_WORKSPACE", str(shared))
        monkeypatch.setenv("TVER_PERIODS_PER_RUN", "2")
        instance = stack.enter_context(dg.DagsterInstance.get())
        instance.add_dynamic_partitions(PARTITIONS, periods)
        celery = (sys.executable, "-m", "celery", "-A", "assets.worker", "worker", "--concurrency", 1, "-l", "ERROR")
        doomed = stack.enter_context(started(*celery, "-n", "doomed@here", cwd=home))
        ask = stack.enter_context(running_ui(shared, TVER_SETTLE_SECONDS="9999", TVER_SCHEDULE="0 0 29 2 *"))
        steps = [{"path": key.path} for key in steps_of(("meters", "meter_logs", "calibrations", "fuel_invoices"))]
        launched = ask(BACKFILL, **{"with": {"partitionNames": periods, "assetSelection": steps}})
        assert launched["launchPartitionBackfill"]["__typename"] == "LaunchBackfillSuccess"

        # The worst case: alone at first, it has one run in hand and the chance to reserve the next.
        wait_for(lambda: runs(instance, "STARTED") and runs(instance, "STARTING"), "two runs to be launched")
        stack.enter_context(started(*celery, "-n", "survivor@here", cwd=home))
        lost = wait_for(lambda: kill_in_mid_run(doomed, "doomed@here", instance), "a run to interrupt")

        wait_for(lambda: instance.get_backfills()[0].status.name.startswith("COMPLETED"), "the backfill")
        assert instance.get_backfills()[0].status.name == "COMPLETED_SUCCESS"
        assert lost.run_id in [run.run_id for run in runs(instance, "FAILURE")]
        assert len(runs(instance, "SUCCESS")) < len(periods)

        with open_instance(Workspace(shared)) as monitored:  # as the daemon's run monitoring has it
            of_a_command = dg.DagsterRun("build_period", tags={PROCESS_TAG: "a"})
            assert monitored.run_launcher.check_run_worker_health(of_a_command).status.name == "RUNNING"

    figures = "select project, period, net, credits from period_results order by all"
    on_cluster, on_one_machine = (tver("query", "-w", folder, "--json", figures).json for folder in (shared, local))
    assert len(on_cluster) == 6
    assert on_cluster == on_one_machine


def test_the_manual_page_feeds_a_table_from_postgres_and_reads_the_result_downstream(solar, tmp_path):
    """2,000 L of diesel in 2024 come from the database, and leave 94 credits."""
    import sqlalchemy

    page = (ROOT / "docs/dagster.md").read_text(encoding="utf-8")
    (tmp_path / "assets.py").write_text("\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)))
    edit(solar / "projects/p1/inputs/fuel_invoices.csv", "2000", "1500")
    solar = solar.rename(tmp_path / "demo")
    (solar / "projects/p1").rename(solar / "projects/roof")
    assert tver("build", "-w", solar, "--json").credits["2024"] == 95
    commands = [line for block in re.findall(r"```sh\n(.*?)```", page, re.DOTALL) for line in block.splitlines()]
    with postgres() as url:
        with sqlalchemy.create_engine(url, poolclass=sqlalchemy.NullPool).begin() as database:
            database.exec_driver_sql("create table invoices (site text, day date, number text, litres numeric)")
            database.exec_driver_sql(
                "insert into invoices values ('roof', '2023-05-01', '007', 1000), ('roof', '2024-05-01', '008', 2000), "
                "('other', '2024-05-01', '009', 5)"
            )
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        script = "\n".join(line for line in commands if not line.startswith("tver ui"))
        subprocess.run(
            ["bash", "-ec", script], cwd=tmp_path, env=os.environ | {"PATH": path, "ERP_URL": url}, check=True
        )
    assert tver("results", "-w", solar, "--json").credits == {"2023": 47, "2024": 94}
    with open_instance(Workspace(solar)) as instance:
        made = instance.get_latest_materialization_event(dg.AssetKey("litres_per_credit")).asset_materialization
        assert (made.partition, made.metadata["value"].value) == ("roof/2024", pytest.approx(2000 / 94))
