# Plain `dagster dev` reads this when DAGSTER_HOME is not set. `tver` uses assets/local.yaml.
telemetry:
  enabled: false
nux:
  enabled: false
