decisions:
  - >-
    TGO's landfill factors hold a GWP of 25, so they are scaled by GWP_CH4 / 25.
    TGO's later factor for food, 0.57 at a GWP of 28, agrees.
  - >-
    Fuel marked `purpose: transport` is leakage. The source prints that for incineration, and for landfill gas
    past 200 km; the other waste methodologies follow by analogy.
parameters:
  coefficient:
    unit: ""
    meaning: Methane potential of a kind of waste, against food's
    source: &tool TGO's training slides on the waste methodologies
    standing: published
    range: [0, 10]
    values:
      {wood: 4.02, paper: 3.72, food: 1.00, textile: 2.23, garden: 1.68,
       nappies: 0, rubber: 0, plastic: 0, metal: 0, glass: 0, other: 0}
  CF:
    unit: ""
    meaning: Factor for the kind of landfill
    source: *tool
    standing: published
    range: [0, 10]
    values: {managed: 6.38, unmanaged_deep: 5.10, semi_aerobic: 3.19, unmanaged_shallow: 2.55}
  landfill_scale:
    {value: 0.1, unit: tCO2e/t, meaning: Scale of the landfill equation, range: [0, 1],
     source: *tool, standing: published}
  GWP_in_CF:
    {value: 25, unit: tCO2e/t, meaning: The warming potential that CF holds, range: [21, 34],
     source: "TGO's later factor for food, 0.57 at a GWP of 28", standing: secondary}
