name: renewable-offgrid
title: Renewable electricity off the grid
thai: การผลิตไฟฟ้าจากพลังงานหมุนเวียนนอกระบบสายส่ง
codes: []
standing: published
term_years: 7
includes: [energy/specific_use]
conditions:
  - text: Renewable power displaces fossil generation off the grid.
    thai: ไฟฟ้าจากพลังงานหมุนเวียนทดแทนการผลิตไฟฟ้าด้วยเชื้อเพลิงฟอสซิลนอกระบบสายส่ง
    unsure: true
decisions:
  - The source prints unit/MJ for SFC_BL. Only unit/kWh balances, and is used.
