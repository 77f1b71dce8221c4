name: power-plant-efficiency
title: More efficient power plants
thai: การเพิ่มประสิทธิภาพของโรงไฟฟ้า
codes: []
standing: published
term_years: 7
includes: [energy/specific_use]
conditions:
  - text: An existing fossil-fired plant.
    thai: เป็นโรงไฟฟ้าเชื้อเพลิงฟอสซิลที่มีอยู่เดิม
