title: Enphase Enlighten energy report
rests_on: a real file
forms:
  - identified_by: [Date/Time, Energy Produced]
    meter: {measures: [electricity_generated], kind: [interval]}
    entry:
      table: meter_logs
      dates: month_first
      columns: {time: Date/Time, value: Energy Produced}
