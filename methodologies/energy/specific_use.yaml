decisions:
  - >-
    In the baseline period the roles of the meters swap: a gap in the output is filled, and a gap in the
    electricity consumed counts as zero, since both lower the baseline.
parameters:
  SFC_BL:
    unit: L/output
    meaning: The baseline's fuel for each kWh or MJ of output
    source: The project design document. Left out, it comes from the records dated in baseline_period
    range: [0, 5]
    values:
      {diesel: , diesel_b7: , diesel_b20: , gasoline: , gasohol_e10: , gasohol_e20: , gasohol_e85: , fuel_oil: ,
       kerosene: , lpg: , natural_gas: {unit: scf/output, range: [0, 100]}, lignite: {unit: kg/output},
       sub_bituminous: {unit: kg/output}, bituminous: {unit: kg/output}, anthracite: {unit: kg/output}}
  SEC_BL:
    unit: kWh/output
    meaning: The baseline's electricity for each kWh or MJ of output
    source: The project design document. Left out, it comes from the records dated in baseline_period
    range: [0, 5]
