name: compost
title: Compost from organic waste
thai: การผลิตปุ๋ยหมักหรือสารปรับปรุงดินจากขยะอินทรีย์
codes: [T-VER-METH-WM-03]
standing: published
term_years: 7
includes: [subjects/landfill/baseline]
conditions_missing: No conditions survive in the source.
decisions:
  - The source does not print the baseline. It is incineration's.
parameters:
  EF_CH4:
    {value: 0.002, unit: t/t, meaning: Methane from waste composted, range: [0, 0.05],
     source: "The CDM's default for composting, as third-party workbooks give it", standing: unconfirmed}
  EF_N2O:
    {value: 0.0002, unit: t/t, meaning: Nitrous oxide from waste composted, range: [0, 0.005],
     source: "The CDM's default for composting, as third-party workbooks give it", standing: unconfirmed}
