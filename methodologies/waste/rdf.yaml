name: rdf
title: Refuse-derived fuel from municipal solid waste
thai: การผลิตเชื้อเพลิงขยะจากขยะมูลฝอยชุมชน
codes: [T-VER-METH-WM-04]
standing: published
term_years: 7
includes: [subjects/landfill/baseline]
conditions_missing: No conditions survive in the source.
decisions:
  - The source does not print the baseline. It is incineration's.
