name: leak-repair
title: Finding and repairing methane leaks
thai: การตรวจจับการรั่วไหลของก๊าซมีเทนและการซ่อมแซมอุปกรณ์
codes: [T-VER-METH-OTH-02]
standing: published
term_years: 7
conditions:
  - text: The leaks are in petroleum processing or transport.
    thai: เป็นการรั่วไหลในกระบวนการผลิตหรือขนส่งปิโตรเลียม
    unsure: true
decisions:
  - The source names API's leak factors without printing them. The defaults are the US EPA's of 1995.
  - >-
    Days after the first twelve months earn at most those months' baseline, in proportion to their length.
    The cap uses the parameters of the vintage that it caps.
parameters:
  EF_leak:
    {unit: kg/h, meaning: Gas from a leaking component, range: [0, 5], source: US EPA 1995, standing: unconfirmed,
     values: {valve: 0.0045, pump_seal: 0.0024, connector: 0.0002, flange: 0.00039, open_ended_line: 0.002,
              other: 0.0088}}
  w_CH4:
    {unit: "", meaning: Methane's share of the gas by mass, range: [0, 1], source: The plant's gas analysis}
