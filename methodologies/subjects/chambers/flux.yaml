parameters:
  air_pressure:
    {value: 101.325, unit: kPa, meaning: Air pressure where a sample gives none, range: [50, 120],
     source: The standard atmosphere, standing: published}
