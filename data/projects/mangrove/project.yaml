# An example. The project and all its records are invented.
name: Shrimp ponds back to mangrove (invented example)
methodology: mangrove
crediting_period: {start: 2022-01-01, end: 2025-12-31}
monitoring_periods:
  - {id: MP1, start: 2022-01-01, end: 2023-12-31}
  - {id: MP2, start: 2024-01-01, end: 2025-12-31}
options: {pools: [tree, sapling, soil], scale: small}
parameters:
  buffer_share: {value: 0.15, source: invented for this example}
absent: [burning, displacement, baseline_growth]
# The last survey is the field team's own sheet, which has no date or equation in its rows.
species: {โกงกางใบเล็ก: rhizophora}
files:
  - path: สำรวจ 2568.csv
    table: trees
    columns:
      census: {is: 2025-12-31}
      species: ชื่อไม้
      dbh_cm: เส้นผ่านศูนย์กลางเพียงอก (ซม.)
      height_m: สูง (ม.)
      status: {from: สภาพ, map: {ปกติ: live, ยืนต้นตาย: dead}}
