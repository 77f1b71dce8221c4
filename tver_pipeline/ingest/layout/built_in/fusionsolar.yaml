title: Huawei FusionSolar plant report
rests_on: a described layout
forms:
  - identified_by: [Statistical Period, Inverter Yield]
    meter: {measures: [electricity_generated], kind: [interval]}
    entry:
      table: meter_logs
      # PV Yield is the panels' output, before the inverter's losses.
      columns: {time: Statistical Period, value: Inverter Yield}
