# An example. The project and all its records are invented.
name: Starch mill lagoon and its generator (invented example)
crediting_period: {start: 2024-01-01, end: 2025-12-31}
monitoring_periods: yearly
estimate: {value: 25000, source: invented for this example}
components:
  - {id: lagoon, methodology: wastewater, options: {flare: enclosed, methane_used_for: electricity}}
  - {id: power, methodology: renewable-grid, start: 2024-03-01}
parameters:
  EF_elec: {value: 0.4682, source: "TGO's announcement for 2022, by secondary sources"}
  EF_EG: {value: 0.4682, source: invented for this example}
