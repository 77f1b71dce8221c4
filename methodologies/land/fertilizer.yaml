name: fertilizer
title: Good fertilizer practice on farmland
thai: การใช้ปุ๋ยอย่างถูกวิธีในพื้นที่การเกษตร
codes: [T-VER-METH-AGR-01, T-VER-S-METH-13-05]
standing: secondary
term_years: 7
includes: [subjects/fertilizer/crop_inputs]
conditions:
  - text: Synthetic N falls by at least 5%.
    thai: ลดการใช้ไนโตรเจนจากปุ๋ยเคมีอย่างน้อยร้อยละ 5
    tested: true
parameters:
  N_fall_min:
    {value: 0.05, unit: "", meaning: Least fall in synthetic nitrogen, range: [0, 1],
     source: T-VER-METH-AGR-01, standing: secondary,
     looser: lower}
