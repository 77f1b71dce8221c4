name: wastewater
title: Capturing methane from anaerobic wastewater treatment
thai: การกักเก็บก๊าซมีเทนจากการบำบัดน้ำเสียแบบไร้อากาศ
codes: [T-VER-METH-WM-01]
standing: published
term_years: 7
conditions:
  - text: Anaerobic treatment, with the methane used or flared. A project with no flare says where it went.
    thai: บำบัดแบบไร้อากาศ และนำมีเทนไปใช้ประโยชน์หรือเผาทำลาย หากไม่มีระบบเผาทำลายต้องระบุว่านำไปใช้อย่างไร
    tested: true
decisions:
  - The code WM-01 is not legible in the source, and is unconfirmed.
parameters:
  CFE:
    {value: 0.90, unit: "", meaning: Share of the methane that is captured, range: [0, 1],
     source: "CDM AMS-III.H, as third-party workbooks give it", standing: unconfirmed}
