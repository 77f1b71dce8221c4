conditions:
  - text: A legal land-use document.
    thai: มีเอกสารแสดงสิทธิการใช้ประโยชน์ที่ดินตามกฎหมาย
  - text: The land has been farmed for at least five years.
    thai: เป็นพื้นที่ทำการเกษตรมาแล้วไม่น้อยกว่า 5 ปี
  - text: No risk of landslides (legible only in the orchard and fertilizer methodologies).
    thai: ไม่เป็นพื้นที่เสี่ยงดินถล่ม (อ่านได้เฉพาะในระเบียบวิธีสวนผลไม้และการใช้ปุ๋ย)
  - text: The same land in the baseline and the project.
    thai: พื้นที่กรณีฐานและพื้นที่โครงการเป็นพื้นที่เดียวกัน
  - text: Three years of fertilizer history.
    thai: มีข้อมูลการใช้ปุ๋ยย้อนหลัง 3 ปี
    tested: true
decisions:
  - >-
    The source does not print how history becomes a yearly baseline. It is the baseline period's total, over its
    length in years, times the vintage's.
  - Only the fuel of fertilizing machinery belongs in `fuel_invoices`.
parameters:
  EF_direct:
    unit: t N2O-N/t N
    meaning: N2O from nitrogen put on the soil
    source: IPCC 2019 vol. 4 table 11.1
    standing: published
    range: [0, 0.1]
    values: {upland: 0.010, paddy: 0.004}
  history_years:
    {value: 3, unit: yr, meaning: Fertilizer history that TGO asks for, range: [1, 10],
     source: T-VER-S-METH-13-06 v03, standing: published,
     looser: lower}
