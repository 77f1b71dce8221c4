# An example. The project, its records and its boundaries are invented.
name: Mangrove with a late parcel and a storm (invented example)
methodology: mangrove
crediting_period: {start: 2023-01-01, end: 2025-12-31}
monitoring_periods:
  - {id: MP1, start: 2023-01-01, end: 2025-12-31}
options: {pools: [tree, soil], scale: small, sampling: remeasured}
parameters:
  buffer_share: {value: 0.15, source: invented for this example}
absent: [burning, displacement, baseline_growth]
