# Dagster's settings for one machine. A workspace gets a copy as .dagster/dagster.yaml, which you may edit.
telemetry:
  enabled: false
nux:
  enabled: false
concurrency:
  runs:
    max_concurrent_runs: 2
# A run whose process dies is tried again; one that fails on its data is not.
run_retries:
  enabled: true
  max_retries: 2
  retry_on_asset_or_op_failure: false
# The steps print nothing, and capturing that would start two processes for each run.
compute_logs:
  module: dagster._core.storage.noop_compute_log_manager
  class: NoOpComputeLogManager
