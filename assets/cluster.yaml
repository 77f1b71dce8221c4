# Dagster's settings for several machines. Copy this to <workspace>/.dagster/dagster.yaml; see docs/cluster.md.
telemetry:
  enabled: false
nux:
  enabled: false
storage:
  postgres:
    postgres_url: {env: TVER_POSTGRES_URL}
run_launcher:
  module: dagster_celery.launcher
  class: CeleryRunLauncher
  config:
    broker: {env: TVER_REDIS_URL}
    backend: {env: TVER_REDIS_URL}
    default_queue: dagster
concurrency:
  runs:
    max_concurrent_runs: 4  # the sum of the workers' --concurrency
# Celery never learns that a machine has died, so its run is failed by the clock, and then tried again.
run_monitoring:
  enabled: true
  poll_interval_seconds: 30
  start_timeout_seconds: 600
  max_runtime_seconds: 1800
  max_resume_run_attempts: 0
run_retries:
  enabled: true
  max_retries: 3
  retry_on_asset_or_op_failure: false
compute_logs:
  module: dagster._core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
