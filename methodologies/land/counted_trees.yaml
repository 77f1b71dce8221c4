parameters:
  MAI:
    {value: 0.0095, unit: tCO2e/tree/yr, meaning: What a counted tree gains, range: [0, 0.1],
     source: &tool T-VER-S-METH-13-01 v02, standing: published}
  parcel_area_max:
    {value: 30, unit: rai, meaning: Largest parcel that may be counted, range: [1, 1000],
     source: *tool, standing: published,
     looser: higher}
  project_area_max:
    {value: 1000, unit: rai, meaning: Largest project that may be counted, range: [1, 100000],
     source: *tool, standing: published,
     looser: higher}
