parameters:
  COMF:
    unit: ""
    meaning: Share of the fuel that burns
    range: [0, 1]
    standing: published
    source: >-
      IPCC 2019 vol. 4 table 2.6. For forest, the highest of the values by stand age
      (3–5 years 0.46, 6–10 0.67, 11–17 0.50, older 0.32)
    values: {crop_residue: 0.80, tropical_forest: 0.67, other_forest: 0.67}
  COMF_in_crops:
    name: COMF
    unit: ""
    meaning: Share of the fuel that burns
    range: [0, 1]
    standing: published
    source: T-VER-S-METH-13-06 v03
    values: {crop_residue: 0.80, tropical_forest: 0.55, other_forest: 0.55}
  EF_CH4:
    unit: g/kg
    meaning: Methane from dry matter burnt
    range: [0, 50]
    standing: published
    source: IPCC 2019 vol. 4 table 2.5
    values: {crop_residue: 2.7, tropical_forest: 6.8, other_forest: 4.7}
  EF_N2O:
    unit: g/kg
    meaning: Nitrous oxide from dry matter burnt
    range: [0, 5]
    standing: published
    source: IPCC 2019 vol. 4 table 2.5
    values: {crop_residue: 0.07, tropical_forest: 0.20, other_forest: 0.26}
