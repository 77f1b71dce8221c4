"""dagster-celery's run launcher, for an instance that `tver build` writes to as well. It needs the extra `cluster`."""

from dagster import DagsterRun
from dagster_celery.launcher import CeleryRunLauncher
from dagster_celery.tags import DAGSTER_CELERY_TASK_ID_TAG

from .dagster_internals import CheckRunHealthResult, WorkerStatus


class RunLauncher(CeleryRunLauncher):
    """A run with no Celery task is a command's. If that is killed, the sensor fails its run."""

    def check_run_worker_health(self, run: DagsterRun) -> CheckRunHealthResult:
        if DAGSTER_CELERY_TASK_ID_TAG not in run.tags:
            return CheckRunHealthResult(WorkerStatus.RUNNING)
        return super().check_run_worker_health(run)

    def terminate(self, run_id: str) -> bool:
        run = self._instance.get_run_by_id(run_id)
        return run is not None and DAGSTER_CELERY_TASK_ID_TAG in run.tags and super().terminate(run_id)
