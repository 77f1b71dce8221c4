name: incineration
title: Incineration of municipal solid waste
thai: การเผาขยะมูลฝอยชุมชนด้วยเตาเผา
codes: [T-VER-METH-WM-02]
standing: published
term_years: 7
includes: [subjects/landfill/baseline]
conditions_missing: No conditions survive in the source.
decisions:
  - The source has no term for fuel. It is added, for auxiliary firing.
parameters:
  EFF:
    {value: 1.0, unit: "", meaning: Share of the carbon that the incinerator burns, range: [0, 1],
     source: T-VER-METH-WM-02, standing: published}
  dm:
    unit: ""
    meaning: Dry matter in wet waste
    source: &ipcc IPCC 2006 vol. 5 table 2.4
    standing: secondary
    range: [0, 1]
    values:
      {food: 0.40, garden: 0.40, paper: 0.90, wood: {value: 0.85, standing: unconfirmed}, textile: 0.80,
       nappies: 0.40, rubber: 0.84, plastic: 1, metal: 1, glass: 1, other: 0.90}
  FCC:
    unit: ""
    meaning: Carbon in dry matter
    source: *ipcc
    standing: secondary
    range: [0, 1]
    values:
      {food: 0.38, garden: 0.49, paper: 0.46, wood: 0.50, textile: 0.50, nappies: 0.70, rubber: 0.67,
       plastic: 0.75, metal: 0, glass: 0, other: 0.03}
  FFC:
    unit: ""
    meaning: Fossil share of the carbon
    source: *ipcc
    standing: secondary
    range: [0, 1]
    values:
      {food: 0, garden: 0, paper: {value: 0.01, standing: unconfirmed}, wood: 0, textile: 0.20, nappies: 0.10,
       rubber: 0.20, plastic: 1, metal: 0, glass: 0, other: 1}
