name: co2-recovery
title: Recovering and using vented carbon dioxide
thai: การนำก๊าซคาร์บอนไดออกไซด์ที่ปล่อยทิ้งมาใช้ประโยชน์
codes: [T-VER-METH-OTH-01]
standing: reconstructed
term_years: 7
conditions:
  - text: The CO2 is fossil, and would have been vented.
    thai: เป็นก๊าซคาร์บอนไดออกไซด์จากแหล่งฟอสซิลที่เดิมปล่อยทิ้ง
    unsure: true
decisions:
  - The source does not print the equations, so neither of the baseline's factors has a default.
parameters:
  fossil_share:
    {unit: "", meaning: Fossil share of the CO2 recovered, range: [0, 1], source: The project design document}
  EF_production:
    {unit: tCO2e/t, meaning: Emissions of making the CO2 that is displaced, range: [0, 5],
     source: The project design document}
