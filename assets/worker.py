"""The Celery application of a cluster's workers: `celery -A assets.worker worker`. It needs the extra `cluster`."""

import os

from dagster_celery.config import DEFAULT_CONFIG
from dagster_celery.make_app import make_app
from dagster_celery.tasks import create_execute_job_task

_REDIS = os.environ["TVER_REDIS_URL"]
app = make_app({"broker": _REDIS, "backend": _REDIS, "config_source": DEFAULT_CONFIG})
create_execute_job_task(app)
