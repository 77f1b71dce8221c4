title: PEA AMR load profile, in kWh or kW
rests_on: a described layout
# The headers give no unit. Only the report in kWh has a column that totals the three rates, and a title that
# names another unit rules a form out.
forms:
  - identified_by: [RATE A, RATE B, RATE C, ผลรวม]
    meter: {kind: [interval, rate]}
    entry:
      table: meter_logs
      dates: day_first
      columns:
        time: {at: A}
        value: {sum: [RATE A, RATE B, RATE C], unit: kWh}
  - identified_by: [RATE A, RATE B, RATE C]
    meter: {kind: [interval, rate]}
    entry:
      table: meter_logs
      dates: day_first
      columns:
        time: {at: A}
        value: {sum: [RATE A, RATE B, RATE C], unit: kW}
