name: rice
title: Good management of rice fields
thai: การจัดการพื้นที่ปลูกข้าวที่ดี
codes: [T-VER-P-METH-13-08]
version: v01
standing: published
term_years: 5
conditions_missing: The source's applicability page is missing.
conditions:
  - text: One approach for baseline and project alike.
    thai: ใช้วิธีการประเมินเดียวกันทั้งกรณีฐานและกรณีโครงการ
  - text: Strata cover all the rice area.
    thai: ชั้นภูมิครอบคลุมพื้นที่ปลูกข้าวทั้งหมด
  - text: Baseline inputs rest on three years of history, or on studies, interviews or measurement.
    thai: ข้อมูลกรณีฐานมาจากข้อมูลย้อนหลัง 3 ปี หรือจากงานวิจัย การสัมภาษณ์ หรือการตรวจวัด
  - text: Models start from soil carbon that is at most five years old.
    thai: แบบจำลองใช้ค่าคาร์บอนในดินเริ่มต้นที่มีอายุไม่เกิน 5 ปี
    unsure: true
  - text: Yield falls by at most 5%.
    thai: ผลผลิตลดลงไม่เกินร้อยละ 5
  - text: Multiple drainage reaches 10–15 cm below the surface; chambers have at least three replicate plots.
    thai: การระบายน้ำหลายครั้งต้องลดระดับน้ำต่ำกว่าผิวดิน 10–15 ซม. และการวัดด้วยกล่องปิดต้องมีอย่างน้อย 3 ซ้ำ
    tested: true
decisions:
  - >-
    The source multiplies the reduction by (1 − U_d) whatever its sign. Shrinking a loss is not conservative,
    so a loss is left whole. U_d follows the methane approach alone.
  - >-
    The source counts energy, and burning, only above 5% of the reduction. They always count here, unless
    `omit_minor_sources` is true.
  - >-
    TGO's chamber annex is missing from the source, so the steps from a sample to a plot's season follow
    CDM AMS-III.AU. A closure with a low R² is flagged and never dropped.
  - >-
    The source's example of the uncertainty shift (60 ± 15 gives 56.25) contradicts its own table (52.5).
    The table is followed, as the more conservative. Its 40% band is only half legible.
  - A measured or modelled N2O replaces the whole N2O block, indirect emissions too, as in the source.
  - >-
    With a `water_levels` table, the project's regime is the lesser of the claim and the evidence, for both SF_w
    and EF_direct. An empty table supports nothing, and nor does a day with both a dry and a flooded reading.
parameters:
  EF_c:
    {value: 0.1952, unit: kg/rai/day, meaning: Methane from a continuously flooded field without amendments,
     range: [0, 1], source: "IPCC 2019 vol. 4 table 5.11, Southeast Asia", standing: published}
  SF_w:
    {unit: "", meaning: Scaling for water in the season, range: [0, 1], source: IPCC 2019 vol. 4 table 5.12,
     standing: published, values: {continuous: 1.00, single_drainage: 0.71, multiple_drainage: 0.55}}
  SF_p:
    {unit: "", meaning: Scaling for water before planting, range: [0, 3], source: IPCC 2019 vol. 4 table 5.13,
     standing: published,
     values: {flooded_over_30d: 2.41, dry_under_180d: 1.00, dry_over_180d: 0.89, dry_over_365d: 0.59}}
  CFOA:
    {unit: ha/t, meaning: Effect of an amendment against fresh straw's, range: [0, 2],
     source: IPCC 2019 vol. 4 table 5.14, standing: published,
     values: {straw_under_30d: 1.00, straw_over_30d: 0.19, manure: 0.21, compost: 0.17, green_manure: 0.45}}
  SF_o_exponent:
    {value: 0.59, unit: "", meaning: Exponent of the scaling for amendments, range: [0, 1],
     source: T-VER-P-METH-13-08 v01 section 5.1.1, standing: published}
  EF_direct:
    {unit: t N2O-N/t N, meaning: N2O from nitrogen put on the soil, range: [0, 0.1],
     source: IPCC 2019 vol. 4 table 11.1, standing: published,
     values: {continuous: 0.003, single_drainage: 0.005, multiple_drainage: 0.005}}
  CF:
    {value: 0.89, unit: "", meaning: Conservativeness factor on baseline methane, range: [0, 1],
     source: "T-VER-P-METH-13-08 v01, from FCCC/SBSTA/2015/L.13", standing: published}
  U_d:
    {value: 0.15, unit: "", meaning: Deduction for using default factors, range: [0, 1],
     source: T-VER-P-METH-13-08 v01 section 7, standing: published}
  TDL:
    {unit: "", meaning: The grid's loss in transmission and distribution, range: [0, 1],
     source: "The utility's yearly report. CDM's default for a project's own use is said to be 0.20"}
  minor_share:
    {value: 0.05, unit: "", meaning: A source is minor up to this share of the reduction, range: [0, 0.1],
     source: T-VER-P-METH-13-08 v01, standing: published,
     looser: higher}
  U_limit:
    {unit: "", meaning: Upper limit of a band of uncertainty, range: [0, 1], standing: published,
     source: T-VER-P-METH-13-08 v01 section 8, values: {band_1: 0.20, band_2: 0.30, band_3: 0.40}}
  U_share:
    {unit: "", meaning: Share of the half-width given up in a band, range: [0, 1], standing: published,
     source: T-VER-P-METH-13-08 v01 section 8, values: {band_1: 0, band_2: 0.50, band_3: 0.75, above: 1}}
