# An example. The project and all its records are invented.
name: Alternate wetting and drying (invented example)
methodology: rice
crediting_period: {start: 2023-01-01, end: 2025-12-31}
monitoring_periods:
  - {id: MP1, start: 2023-01-01, end: 2024-12-31}
  - {id: MP2, start: 2025-01-01, end: 2025-12-31}
options: {approach: measured}
absent: [electricity_consumed]
