# An example. The project and all its records are invented.
name: Factory rooftop solar (invented example)
methodology: renewable-grid
crediting_period: {start: 2023-01-01, end: 2025-12-31}
monitoring_periods: yearly
parameters:
  EF_elec:
    by_year: {2021: 0.4857, 2022: 0.4682}
    source: TGO's announcements, by secondary sources; the example keeps 2022's for later years
  EF_EG: {value: 0.4682, source: invented for this example}
absent: [fuel_invoices]
# ROOF-A's log for 2025 is laid out as FusionSolar exports it. A built-in layout reads it, so it needs no entry.
