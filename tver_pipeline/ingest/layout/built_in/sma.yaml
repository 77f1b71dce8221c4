title: SMA inverter's web interface, CSV export
rests_on: a real file
forms:
  - identified_by: [Metering.TotWhOut Analog]
    meter: {measures: [electricity_generated], kind: [register]}
    entry:
      table: meter_logs
      columns:
        time: {at: A}
        value: Metering.TotWhOut Analog
