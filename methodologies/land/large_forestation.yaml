name: large-forestation
title: Large-scale sustainable forestation
thai: การปลูกป่าอย่างยั่งยืน โครงการขนาดใหญ่
codes: [T-VER-METH-FOR-03, T-VER-S-METH-13-03]
standing: reconstructed
term_years: 10
includes: [subjects/growth/stocks]
conditions:
  - text: A legal land-use document, or a memorandum of understanding.
    thai: มีเอกสารแสดงสิทธิการใช้ประโยชน์ที่ดินตามกฎหมาย หรือบันทึกข้อตกลง
  - text: No natural forest is converted; the trees are woody perennials; no clear-felling.
    thai: ไม่เปลี่ยนแปลงป่าธรรมชาติ ปลูกไม้ยืนต้นที่มีเนื้อไม้ และไม่ตัดไม้ออกทั้งหมด
  - text: Above 16,000 tCO2e a year.
    thai: กักเก็บได้มากกว่า 16,000 tCO2e ต่อปี
    tested: true
decisions:
  - The sources do not print the equations. They are forestation's, with fuel and displaced farming added.
