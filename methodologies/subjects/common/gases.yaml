parameters:
  GWP_CH4:
    unit: tCO2e/t
    meaning: Global warming potential of methane
    range: [1, 100]
    standing: published
    values:
      AR5: {value: 28, source: IPCC Fifth Assessment Report}
      AR4: {value: 25, source: IPCC Fourth Assessment Report}
  GWP_N2O:
    unit: tCO2e/t
    meaning: Global warming potential of nitrous oxide
    range: [100, 400]
    standing: published
    values:
      AR5: {value: 265, source: IPCC Fifth Assessment Report}
      AR4: {value: 298, source: IPCC Fourth Assessment Report}
  D_CH4_0C:
    {value: 0.0007168, unit: t/Nm³, meaning: Density of methane at 0 °C, range: [0.0005, 0.001],
     source: "TGO's waste methodologies, by secondary sources", standing: secondary}
