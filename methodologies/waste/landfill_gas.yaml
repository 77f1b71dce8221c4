name: landfill-gas
title: Using or flaring methane from municipal waste
thai: การรวบรวมก๊าซมีเทนจากการจัดการขยะมูลฝอยชุมชนเพื่อใช้ประโยชน์หรือเผาทำลาย
codes: [T-VER-METH-WM-07]
standing: published
term_years: 7
conditions:
  - text: The gas comes from a sanitary landfill, or a digester of municipal waste.
    thai: ก๊าซมาจากหลุมฝังกลบตามหลักสุขาภิบาล หรือระบบหมักขยะมูลฝอยชุมชน
  - text: The energy that it displaces is credited under another methodology.
    thai: พลังงานที่ทดแทนได้ให้คิดตามระเบียบวิธีอื่น
decisions:
  - The source counts transport as leakage only past 200 km. Every invoice marked `transport` counts.
parameters:
  OX:
    {value: 0.1, unit: "", meaning: Share of the methane that the landfill's cover would have oxidised,
     range: [0, 1], source: "The CDM's default for landfills, as third-party workbooks give it",
     standing: unconfirmed}
