parameters:
  NCV:
    unit: MJ/L
    meaning: Net calorific value
    source: TGO's carbon footprint table, from DEDE
    standing: secondary
    range: [1, 60]
    values:
      diesel: 36.42
      gasoline: 31.48
      fuel_oil:
        {value: 39.77, standing: unconfirmed,
         source: "In common use; TGO's footprint table lists grades A and C at 41.47 and 41.80"}
      kerosene: 34.53
      lpg: 26.62
      natural_gas: {value: 1.02, unit: MJ/scf, range: [0.1, 3]}
      lignite: {value: 10.47, unit: MJ/kg}
      sub_bituminous: {value: 26.37, unit: MJ/kg}
      bituminous: {value: 26.37, unit: MJ/kg}
      anthracite: {value: 31.4, unit: MJ/kg}
  EF_CO2:
    unit: kg/TJ
    meaning: CO2 emission factor
    source: IPCC 2006 vol. 2 table 1.4
    standing: secondary
    range: [10000, 200000]
    values:
      {diesel: 74100, gasoline: 69300, fuel_oil: 77400, kerosene: 71900, lpg: 63100, natural_gas: 56100,
       lignite: 101000, sub_bituminous: 96100, bituminous: 94600, anthracite: 98300}
  blend_share:
    unit: ""
    meaning: Fossil share of a blend
    source: TGO's carbon footprint table
    standing: secondary
    range: [0, 1]
    values: {diesel_b7: 0.93, diesel_b20: 0.80, gasohol_e10: 0.90, gasohol_e20: 0.80, gasohol_e85: 0.15}
  density_lpg:
    {value: 0.54, unit: kg/L, meaning: Density of LPG, range: [0.4, 0.7],
     source: TGO's carbon footprint table, standing: secondary}
