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
