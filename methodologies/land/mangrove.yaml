name: mangrove
title: Planting and restoring mangrove forest
thai: การปลูกและฟื้นฟูป่าชายเลน
codes: [TVER-METH-13-02, T-VER-P-METH-13-02]
version: v01
standing: published
term_years: 15
includes: [subjects/growth/stocks]
conditions:
  - text: A legal land-use document; areas may be combined.
    thai: มีเอกสารแสดงสิทธิการใช้ประโยชน์ที่ดินตามกฎหมาย โดยรวมหลายพื้นที่ได้
  - text: The land was not forest (under 30% cover of trees that reach 3 m).
    thai: พื้นที่เดิมไม่เป็นป่า (เรือนยอดของต้นไม้สูง 3 เมตรขึ้นไปปกคลุมน้อยกว่าร้อยละ 30)
  - text: Mangrove species on over 90% of the area, or else no change to hydrology on or off site.
    thai: ปลูกพรรณไม้ป่าชายเลนมากกว่าร้อยละ 90 ของพื้นที่ มิฉะนั้นต้องไม่เปลี่ยนแปลงอุทกวิทยาทั้งในและนอกพื้นที่
  - text: No clear-felling for ten years.
    thai: ไม่ตัดไม้ออกทั้งหมดภายใน 10 ปี
  - text: The project goes beyond what the law requires (state bodies excepted).
    thai: เป็นกิจกรรมที่เพิ่มเติมจากที่กฎหมายกำหนด (ยกเว้นหน่วยงานของรัฐ)
  - text: At most 10% of the soil is disturbed, where it is organic or was managed to build carbon.
    thai: รบกวนดินไม่เกินร้อยละ 10 ในพื้นที่ดินอินทรีย์หรือดินที่เคยจัดการเพื่อเพิ่มคาร์บอน
  - text: Additionality is shown, and uneven land is stratified.
    thai: พิสูจน์การดำเนินงานเพิ่มเติมจากปกติ และแบ่งชั้นภูมิเมื่อพื้นที่ไม่สม่ำเสมอ
  - text: "With `scale: small`, at most 16,000 tCO2e a year."
    thai: โครงการขนาดเล็กกักเก็บได้ไม่เกิน 16,000 tCO2e ต่อปี
    tested: true
decisions:
  - >-
    The soil gains carbon from planting until the day before its 20th anniversary. The source can also be read
    as 21 years; 20 is the more conservative.
  - The source would let fuel for transport go, and all the fuel of a small project. Every invoice given counts.
  - The deduction for sampling error follows CDM AR-TOOL14, since TGO's own tool is not in the sources.
  - >-
    It is found for each group of strata that have shared their dates so far, on the area that they have on each day.
    A new stratum opens with the sampling error of the surveys that its density comes from.
  - The buffer that the verifier sets is withheld in the ledger's `issuable`, not in `credits`.
parameters:
  dSOC:
    {value: 0.26, unit: tC/rai/yr, meaning: Carbon that the soil gains, range: [0, 2],
     source: TVER-METH-13-02 v01, standing: published}
  soil_years:
    {value: 20, unit: yr, meaning: Years from planting in which the soil gains carbon, range: [1, 21],
     source: TVER-METH-13-02 v01, standing: published}
  buffer_share:
    {unit: "", meaning: Share of the credits held back against reversal, range: [0, 1],
     source: The verifier sets it from the project's risk of non-permanence}
  U_limit:
    {unit: "", meaning: Upper limit of a band of uncertainty, range: [0, 1], standing: reconstructed,
     source: CDM AR-TOOL14, values: {band_1: 0.10, band_2: 0.15, band_3: 0.20, band_4: 0.30}}
  U_share:
    {unit: "", meaning: Share of the half-width given up in a band, range: [0, 1], standing: reconstructed,
     source: CDM AR-TOOL14, values: {band_1: 0, band_2: 0.25, band_3: 0.50, band_4: 0.75, above: 1}}
