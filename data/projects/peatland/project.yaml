# An example. The project and all its records are invented.
name: Peat swamp forest kept from oil palm (invented example)
methodology: peatland
crediting_period: {start: 2023-01-01, end: 2025-12-31}
monitoring_periods:
  - {id: MP1, start: 2023-01-01, end: 2025-12-31}
parameters:
  EF_peat_CO2: {value: 185000, source: VCS VM0004}
  EF_peat_CH4: {value: 5785, source: VCS VM0004}
absent: [displacement, baseline_growth, peat_leakage]
