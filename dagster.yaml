# Plain `dagster dev` reads this when DAGSTER_HOME is not set. `tver` uses assets/runtime/local.yaml.
telemetry:
  enabled: false
nux:
  enabled: false
