parameters:
  EF_elec:
    unit: tCO2/MWh
    meaning: The grid's emission factor for electricity consumed
    range: [0, 2]
    source: >-
      TGO announces it each year (0.4857 for 2021 and 0.4682 for 2022, by secondary sources).
      The 0.4999 often quoted is a footprint factor, not T-VER's
  EF_EG:
    unit: tCO2/MWh
    meaning: The grid's emission factor for electricity generated
    range: [0, 2]
    source: TGO announces it each year. Left out, EF_elec stands in, with a warning
