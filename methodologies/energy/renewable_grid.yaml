name: renewable-grid
title: Renewable electricity for the grid
thai: การผลิตไฟฟ้าจากพลังงานหมุนเวียนเพื่อทดแทนไฟฟ้าจากระบบสายส่ง
codes: [T-VER-S-METH-01-01]
standing: published
term_years: 7
conditions:
  - text: Renewable power displaces the grid's.
    thai: ไฟฟ้าจากพลังงานหมุนเวียนทดแทนไฟฟ้าจากระบบสายส่ง
    unsure: true
decisions:
  - >-
    The source uses one grid factor for generation and consumption. TGO now announces both, so EF_elec stands in
    for EF_EG only with a warning.
  - >-
    Own use and the two leakages follow a filled-in PDD under v03, not the methodology's own text. Power used on the
    site or sold to a neighbour is credited at EF_elec.
parameters:
  CH4_leaked:
    {unit: t/yr, meaning: Methane that leaks from the supply of biogas in a year, range: [0, 100000],
     source: The project design document}
