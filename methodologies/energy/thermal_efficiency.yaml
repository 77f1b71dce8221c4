name: thermal-efficiency
title: More efficient production of heat
thai: การเพิ่มประสิทธิภาพการผลิตพลังงานความร้อน
codes: []
standing: published
term_years: 7
includes: [energy/specific_use]
conditions:
  - text: The same fuel before and after.
    thai: ใช้เชื้อเพลิงชนิดเดิมทั้งก่อนและหลังดำเนินโครงการ
    tested: true
parameters:
  other_fuel_max:
    {value: 0.05, unit: "", meaning: Largest share of the fuel energy that a new fuel may have, range: [0, 1],
     source: This tool's test of the condition; it changes no figure, standing: reconstructed,
     looser: higher}
