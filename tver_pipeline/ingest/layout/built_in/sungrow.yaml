title: Sungrow iSolarCloud plant report
rests_on: a real file
forms:
  - identified_by: [Time, PV, Purchased Energy, Feed-in]
    meter: {measures: [electricity_generated], kind: [interval, rate]}
    entry:
      table: meter_logs
      columns: {time: Time, value: PV}
