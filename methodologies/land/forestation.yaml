name: forestation
title: Sustainable forestation
thai: การปลูกป่าอย่างยั่งยืน
codes: [T-VER-METH-FOR-01, T-VER-S-METH-13-01]
version: v02
standing: published
term_years: 10
includes: [subjects/growth/stocks]
conditions:
  - text: A legal land-use document.
    thai: มีเอกสารแสดงสิทธิการใช้ประโยชน์ที่ดินตามกฎหมาย
  - text: No natural forest is converted; the trees are woody perennials; no clear-felling.
    thai: ไม่เปลี่ยนแปลงป่าธรรมชาติ ปลูกไม้ยืนต้นที่มีเนื้อไม้ และไม่ตัดไม้ออกทั้งหมด
  - text: At most 16,000 tCO2e a year.
    thai: กักเก็บได้ไม่เกิน 16,000 tCO2e ต่อปี
    tested: true
  - text: Under the old code FOR-01, at least 10 rai.
    thai: ตามรหัสเดิม FOR-01 ต้องมีพื้นที่ไม่น้อยกว่า 10 ไร่
    tested: true
decisions:
  - The source would let small fires go. Every logged fire counts.
  - A parcel's trees are its first count on or after the vintage's last day, so a tree that died earns nothing.
parameters:
  area_min:
    {value: 10, unit: rai, meaning: Smallest project under FOR-01, range: [0, 1000],
     source: T-VER-METH-FOR-01, standing: published,
     looser: lower}
