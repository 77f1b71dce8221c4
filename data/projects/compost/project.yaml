# An example. The project and all its records are invented.
name: Market waste to compost (invented example)
methodology: compost
crediting_period: {start: 2024-01-01, end: 2025-12-31}
monitoring_periods: yearly
options: {landfill: unmanaged_deep}
parameters:
  EF_elec:
    by_year: {2021: 0.4857, 2022: 0.4682}
    source: TGO's announcements, by secondary sources; the example keeps 2022's for later years
