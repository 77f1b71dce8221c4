name: small-digester
title: Small anaerobic digesters of organic waste
thai: การกักเก็บก๊าซมีเทนจากการหมักขยะอินทรีย์แบบไร้อากาศขนาดเล็ก
codes: [T-VER-METH-WM-06]
standing: published
term_years: 7
includes: [subjects/landfill/baseline]
conditions_missing: No conditions survive in the source.
decisions:
  - The source does not print the baseline. It is incineration's.
parameters:
  EF_CH4:
    {value: 0.001, unit: t/t, meaning: Methane that leaks for each tonne digested, range: [0, 0.05],
     source: In common use, standing: unconfirmed}
