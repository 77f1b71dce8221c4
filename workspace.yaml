# For plain `dagster dev`. It works on the workspace that TVER_WORKSPACE names, or else on data/.
load_from:
  - python_module:
      module_name: assets.definitions
