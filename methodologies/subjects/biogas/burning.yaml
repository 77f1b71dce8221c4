parameters:
  FE:
    unit: ""
    meaning: Share of the methane that the flare destroys
    source: CDM TOOL06 v4
    standing: unconfirmed
    range: [0, 1]
    values: {open: 0.50, enclosed: 0.90}
  FE_unchosen:
    {name: FE, unit: "", meaning: Share of the methane that the flare destroys, range: [0, 1],
     source: "Choose the option `flare`: open or enclosed"}
  NCV_CH4:
    {value: 35.9, unit: MJ/Nm³, meaning: Net calorific value of methane, range: [30, 40],
     source: CDM AMS-III.D v21, standing: unconfirmed}
  EFF_EG:
    {value: 0.40, unit: "", meaning: Efficiency of the generator, range: [0.05, 1],
     source: CDM AMS-III.D v21, standing: unconfirmed}
  EFF_HG:
    {value: 0.85, unit: "", meaning: Efficiency of the boiler, range: [0.05, 1],
     source: In common use, standing: unconfirmed}
