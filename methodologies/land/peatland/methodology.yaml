name: peatland
title: Conserving and restoring peat swamp forest
thai: การอนุรักษ์และฟื้นฟูป่าพรุ
codes: [T-VER-S-METH-13-07]
version: v02
standing: published
term_years: 10
includes: [subjects/growth/stocks]
conditions_missing: The source's applicability page is missing.
conditions:
  - text: >-
      The baseline is planned conversion, unplanned clearing, or degradation by fire and drainage,
      with evidence of the threat that can be checked.
    thai: กรณีฐานคือการเปลี่ยนแปลงที่ดินตามแผน การบุกรุกแผ้วถาง หรือความเสื่อมโทรมจากไฟและการระบายน้ำ โดยมีหลักฐานที่ตรวจสอบได้
  - text: Clearing by fire is common locally.
    thai: การใช้ไฟแผ้วถางเป็นวิธีที่ใช้ทั่วไปในท้องถิ่น
    unsure: true
  - text: Links by water do not raise emissions outside the project.
    thai: การเชื่อมต่อทางอุทกวิทยาไม่ทำให้การปล่อยก๊าซนอกพื้นที่โครงการเพิ่มขึ้น
  - text: The baseline is recalculated every ten years.
    thai: คำนวณกรณีฐานใหม่ทุก 10 ปี
    tested: true
decisions:
  - >-
    For the mass of peat burnt, the source prints 10,000, the m² in a hectare, beside areas in rai: 6.25 times
    too much. 1,600 is used.
  - The two factors for peat fire have no default, since the candidates differ up to ninefold.
  - >-
    A baseline drainage stops when the peat is gone, by a rule that the source does not print.
    A project's drainage does not stop. Dissolved carbon counts in the baseline alone, as in the source.
  - Trees in plots are counted without their roots.
parameters:
  CE:
    {value: 0.5, unit: "", meaning: Combustion efficiency of biomass, range: [0, 1],
     source: &vm VCS VM0004, standing: secondary}
  ER_CH4:
    {value: 0.012, unit: "", meaning: Share of burnt carbon that leaves as methane, range: [0, 0.1],
     source: *vm, standing: secondary}
  NC_ratio:
    {value: 0.01, unit: "", meaning: Nitrogen per carbon in biomass, range: [0, 0.1], source: *vm, standing: secondary}
  ER_N2O:
    {value: 0.007, unit: "", meaning: Share of burnt nitrogen that leaves as N2O, range: [0, 0.1],
     source: *vm, standing: secondary}
  EF_peat_CO2:
    {unit: g/t, meaning: CO2 from peat burnt, range: [10000, 2500000],
     source: "The validated design document. VCS VM0004 has 185,000; IPCC 2013 has 1,701,000"}
  EF_peat_CH4:
    {unit: g/t, meaning: Methane from peat burnt, range: [0, 50000],
     source: "The validated design document. VCS VM0004 has 5,785; IPCC 2013 has 21,000"}
  EF_drained_C:
    unit: tC/ha/yr
    meaning: Carbon lost from drained peat
    source: &wetlands IPCC 2013 Wetlands Supplement
    standing: secondary
    range: [0, 50]
    values:
      {forest: 5.3, plantation: {value: 15, standing: unconfirmed}, acacia: {value: 20, standing: unconfirmed},
       oil_palm: 11, sago: 1.5, cropland: 14, paddy: 9.4, grassland: 9.6}
  EF_drained_CH4:
    unit: kg/ha/yr
    meaning: Methane from drained peat
    source: *wetlands
    standing: secondary
    range: [0, 500]
    values:
      {forest: 4.9, plantation: {value: 2.7, standing: unconfirmed}, acacia: {value: 2.7, standing: unconfirmed},
       oil_palm: 0, sago: 26.2, cropland: 7.0, paddy: {value: 143.5, standing: unconfirmed}, grassland: 7.0}
  EF_drained_N2O:
    unit: kg N2O-N/ha/yr
    meaning: Nitrous oxide from drained peat
    source: *wetlands
    standing: secondary
    range: [0, 50]
    values:
      {forest: 2.4, plantation: {value: 2.4, standing: unconfirmed}, acacia: {value: 2.4, standing: unconfirmed},
       oil_palm: 1.2, sago: 3.3, cropland: 5.0, paddy: 0.4, grassland: 5.0}
  ditch_share:
    {value: 0.02, unit: "", meaning: Share of drained land that is ditches, range: [0, 1],
     source: *wetlands, standing: secondary}
  EF_ditch_CH4:
    {value: 2259, unit: kg/ha/yr, meaning: Methane from ditches, range: [0, 5000], source: *wetlands,
     standing: secondary}
  DOC_flux:
    {value: 0.57, unit: tC/ha/yr, meaning: Dissolved carbon from undrained peat, range: [0, 2],
     source: *wetlands, standing: unconfirmed}
  DOC_rise:
    {value: 0.60, unit: "", meaning: Rise in dissolved carbon on drainage, range: [0, 2],
     source: *wetlands, standing: unconfirmed}
  DOC_to_CO2:
    {value: 0.9, unit: "", meaning: Share of dissolved carbon that becomes CO2, range: [0, 1],
     source: *wetlands, standing: unconfirmed}
  subsidence:
    {value: 0.045, unit: m/yr, meaning: How fast drained peat sinks, range: [0.001, 1], source: In common use,
     standing: unconfirmed}
