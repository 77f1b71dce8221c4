conditions:
  - text: >-
      Tree plots meet one of: 1% of each stratum sampled; three plots of at least 1 rai in each stratum,
      with a CV of at most 25%; 10% precision at 90% confidence.
    thai: >-
      แปลงตัวอย่างเป็นไปตามข้อใดข้อหนึ่ง: ครอบคลุมร้อยละ 1 ของแต่ละชั้นภูมิ หรือมีแปลงขนาดไม่น้อยกว่า 1 ไร่ ชั้นภูมิละ 3 แปลง
      และค่า CV ไม่เกินร้อยละ 25 หรือมีความแม่นยำร้อยละ 10 ที่ความเชื่อมั่นร้อยละ 90
    tested: true
  - text: Dead wood and litter count only if they stay on site.
    thai: นับไม้ตายและซากพืชได้เฉพาะเมื่อไม่มีการนำออกจากพื้นที่
decisions:
  - Growth is never extrapolated, so a vintage needs a census on or after its last day.
  - >-
    The tree tool prints 0.2141 for the stem of the two-needle pine, which would make it as dense as stone;
    0.02141 is used. The equation for bamboo_bong_pa is used as printed, though it gives very little.
parameters:
  DF_DW:
    unit: ""
    meaning: Dead wood per tree carbon
    range: [0, 0.2]
    source: "CDM AR-TOOL12, below 2,000 m, by yearly rain: under 1,000 mm 0.02; to 1,600 mm 0.01; above 0.06"
  DF_LI:
    unit: ""
    meaning: Litter per tree carbon
    range: [0, 0.2]
    source: "CDM AR-TOOL12, below 2,000 m, by yearly rain: under 1,000 mm 0.04; above 0.01"
