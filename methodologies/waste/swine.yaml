name: swine
title: Capturing methane from swine farms' wastewater
thai: การกักเก็บก๊าซมีเทนจากการบำบัดน้ำเสียฟาร์มสุกร
codes: [T-VER-METH-WM-08]
standing: published
term_years: 7
conditions:
  - text: Anaerobic treatment, with the methane used or flared.
    thai: บำบัดแบบไร้อากาศ และนำมีเทนไปใช้ประโยชน์หรือเผาทำลาย
decisions:
  - Both approaches need `livestock`, since the digester's leak is found from the herd.
  - The source's operating days are `operating_share` of the vintage's days.
parameters:
  D_CH4_20C:
    {value: 0.00067, unit: t/m³, meaning: Density of methane at 20 °C, range: [0.0005, 0.001],
     source: &cdm CDM AMS-III.D v21, standing: unconfirmed}
  UF_BL:
    {value: 0.94, unit: "", meaning: Correction of the baseline for the model's uncertainty, range: [0, 1],
     source: *cdm, standing: unconfirmed}
  B0:
    {value: 0.45, unit: m³/kg, meaning: Methane that volatile solids can make, range: [0, 1],
     source: &copy "T-VER-METH-WM-08, by secondary sources", standing: secondary}
  MCF_BL:
    {value: 0.80, unit: "", meaning: Methane correction factor of the baseline's lagoon, range: [0, 1],
     source: *copy, standing: secondary}
  MS_BL:
    {unit: "", meaning: Share of the manure that the baseline treats anaerobically, range: [0, 1],
     source: The project design document}
  MS_PJ:
    {unit: "", meaning: Share of the manure that goes to the digester, range: [0, 1], source: The farm's records}
  leak_share:
    {value: 0.10, unit: "", meaning: Share of the methane potential that leaks, range: [0, 1],
     source: T-VER-METH-WM-08, standing: published}
  operating_share:
    {value: 1, unit: "", meaning: Share of the days on which the digester ran, range: [0, 1],
     source: "Every day, until the farm's log says otherwise", standing: unconfirmed}
  W_default:
    {unit: kg, meaning: Standard weight, range: [1, 500], source: In common use, standing: unconfirmed,
     values: {boar: 180, sow: 180, fattener: 50, nursery: 50}}
  VS_default:
    {unit: kg/day, meaning: Volatile solids from a pig of standard weight, range: [0, 2], source: In common use,
     standing: unconfirmed, values: {boar: 0.5, sow: 0.5, fattener: 0.3, nursery: 0.3}}
