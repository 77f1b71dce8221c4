"""The Celery application of a cluster's workers: `celery -A assets.worker worker`. It needs the extra `cluster`."""

import os

from dagster_celery.config import DEFAULT_CONFIG
from dagster_celery.make_app import make_app
from dagster_celery.tasks import create_execute_job_task

_REDIS = os.environ["TVER_REDIS_URL"]
# A run that a busy worker had reserved would wait beside idle workers, and be stranded if that worker died.
_SETTINGS = DEFAULT_CONFIG | {"worker_disable_prefetch": True}
app = make_app({"broker": _REDIS, "backend": _REDIS, "config_source": _SETTINGS})
create_execute_job_task(app)
