parameters:
  small_scale_limit:
    {value: 16000, unit: tCO2e/yr, meaning: The most that a small project removes, range: [0, 1000000],
     source: TGO's forestry methodologies, standing: published,
     looser: other}
