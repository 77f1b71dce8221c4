name: cogeneration
title: A new cogeneration system
thai: การติดตั้งระบบผลิตพลังงานร่วมใหม่
codes: []
standing: published
term_years: 7
conditions:
  - text: A wholly new system, mainly on fossil fuel.
    thai: เป็นระบบใหม่ทั้งระบบ และใช้เชื้อเพลิงฟอสซิลเป็นหลัก
decisions:
  - TGO sets the baseline's fuel. Any but natural gas, which has the lowest factor, gets a warning.
parameters:
  Eff_BL:
    {value: 0.85, unit: "", meaning: Efficiency of the baseline's boiler, range: [0.3, 1],
     source: TGO's training slides on the energy methodologies, standing: published}
