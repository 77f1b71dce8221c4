name: redd
title: Reducing deforestation and forest degradation (P-REDD+)
thai: การลดการปล่อยก๊าซเรือนกระจกจากการทำลายป่าและความเสื่อมโทรมของป่า
codes: [T-VER-METH-FOR-02, T-VER-S-METH-13-02]
standing: reconstructed
term_years: 10
includes: [subjects/growth/stocks]
conditions:
  - text: The land is forest (at least 1 rai, 30% canopy, trees over 3 m).
    thai: พื้นที่มีสภาพเป็นป่า (ไม่น้อยกว่า 1 ไร่ เรือนยอดปกคลุมร้อยละ 30 ต้นไม้สูงเกิน 3 เมตร)
  - text: It is likely to be converted without the project.
    thai: มีแนวโน้มจะถูกเปลี่ยนแปลงการใช้ที่ดินหากไม่มีโครงการ
  - text: A legal land-use document.
    thai: มีเอกสารแสดงสิทธิการใช้ประโยชน์ที่ดินตามกฎหมาย
  - text: Enrichment uses species that suit the ecosystem.
    thai: การปลูกเสริมใช้ชนิดไม้ที่เหมาะกับระบบนิเวศ
decisions:
  - The sources do not print the equations. The baseline loses a fixed share of each stratum's first stock of trees each year.
parameters:
  ARC:
    {unit: 1/yr, meaning: Share of the forest that would be lost each year, range: [0, 1],
     source: "The project design document, from the area's history of forest loss; 1.63% is written 0.0163"}
