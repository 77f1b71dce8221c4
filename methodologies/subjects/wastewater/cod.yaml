parameters:
  B0:
    {value: 0.25, unit: kg CH4/kg COD, meaning: Methane that COD can make, range: [0, 0.25],
     source: IPCC 2006 vol. 5, standing: secondary}
  MCF_BL:
    {value: 0.8, unit: "", meaning: Methane correction factor of the baseline's treatment, range: [0, 1],
     source: IPCC 2006 vol. 5, standing: secondary}
  MCF_PJ:
    {value: 0.8, unit: "", meaning: Methane correction factor of the project's treatment, range: [0, 1],
     source: IPCC 2006 vol. 5, standing: secondary}
  UF_BL:
    {value: 0.89, unit: "", meaning: Correction of the baseline for the model's uncertainty, range: [0, 1],
     source: "CDM AMS-III.H, as third-party workbooks give it", standing: unconfirmed}
  UF_PJ:
    {value: 1.12, unit: "", meaning: Correction of the project for the model's uncertainty, range: [1, 2],
     source: "CDM AMS-III.H, as third-party workbooks give it", standing: unconfirmed}
