title: Solarman daily statistics
rests_on: a real file
forms:
  - identified_by: [Updated Time, Production-Today]
    meter: {measures: [electricity_generated], kind: [interval], interval_minutes: [1440]}  # within a day it is a running total
    entry:
      table: meter_logs
      columns: {time: Updated Time, value: Production-Today}
