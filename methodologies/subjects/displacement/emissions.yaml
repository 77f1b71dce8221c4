parameters:
  dead_matter_factor:
    {value: 1.1, meaning: Allowance for dead wood and litter on cleared land, unit: "", range: [1, 2],
     source: CDM AR-TOOL15, standing: reconstructed}
  R_displaced_tree:
    {value: 0.25, meaning: Roots of cleared trees per shoot, unit: "", range: [0, 2],
     source: CDM AR-TOOL15, standing: reconstructed}
  R_displaced_shrub:
    {value: 0.40, meaning: Roots of cleared shrubs per shoot, unit: "", range: [0, 2],
     source: CDM AR-TOOL15, standing: reconstructed}
  CF_displaced:
    {value: 0.47, meaning: Carbon in cleared biomass, unit: tC/t, range: [0, 1],
     source: CDM AR-TOOL15, standing: reconstructed}
