topic: Meters

above-rollover:
  error: 'meter_logs: a register reads above its rollover'
  cure: Correct the one that is wrong.
assumed-EF_EG:
  warning: EF_EG is not stated, so EF_elec stands in for it; TGO now announces a separate factor for generation
bill-ends-first:
  error: 'meter_logs: a bill or a span ends before it starts'
  cure: Correct start or time.
bill-of-other-kind:
  error: 'meter_logs: only a meter of kind interval can have bills, or amounts for whole months'
  cure: Empty `start` and give the time of the reading, or correct the meter's kind.
ch4-percent-missing:
  error: 'meter_logs: a reading has no ch4_percent, though others of its meter have, so biogas would count as methane'
  cure: Fill it in, or exclude the row in `corrections`.
ch4-percent-of-mass:
  error: 'meter_logs: ch4_percent is a share by volume, and its meter does not read Nm3'
  cure: Correct the meter's unit, or leave the column unread.
check-meter-disagrees:
  confirmable: true
  warning: "meters: a check meter and its main meter differ by more than their two accuracies; the main meter counts"
  cure: Have both calibrated, and check their multipliers.
  thresholds:
    times: [1, "Of the two accuracies together, in any month."]
    accuracy_percent: [2, "For a meter that states none."]
checks-no-main-meter:
  error: '{table}: `checks` names no main meter that measures the same thing'
  cure: Give the id of a meter that is no check meter itself.
late-calibration:
  warning: readings outside every calibration are {moved} by the meter's accuracy
  cure: Add the missing certificate to `calibrations`.
meter-gap/costing:
  warning: gaps in a meter that costs credit are filled at its highest rate
  cure: Add the missing readings.
meter-gap/earning:
  warning: gaps in a meter that earns credit count as zero
  cure: Add the missing readings.
meter-unread:
  error: 'meters: a meter of {measures} counts against the project, and has no reading from {window}'
  cure: Add its readings to meter_logs (0 if nothing passed), or give the meter its active_from and active_to.
meter-unusually-large:
  confirmable: true
  warning: "meters: a meter with no capacity usually passes {rate:,.0f} (kW, or m3 or t an hour), and few pass {most:,.0f}"
  cure: Check its unit and multiplier, and fill in its capacity.
  thresholds:
    electricity_generated: [100000, "kW. A Thai small power producer sells at most 90 MW."]
    electricity_consumed: [100000, "kW. The largest factories draw about this much."]
    heat_generated: [500000, "kW. The largest industrial boilers give a few hundred MW."]
    wastewater: [5000, "m3 an hour. A large starch mill gives a few hundred."]
    methane_flared: [5, "t an hour. That would run about 25 MW of engines."]
    co2_recovered: [100, "t an hour. A large recovery plant takes a few tens."]
negative-generation:
  confirmable: true
  warning: "meter_logs: negative readings of a generation meter are kept, and subtract"
negative-reading:
  error: 'meter_logs: a reading is negative, which only a generation meter''s interval can be'
  cure: Correct the value.
never-calibrated:
  warning: meters with no calibration on record
  cure: Add each certificate to `calibrations`.
no-accuracy:
  error: 'meters: a meter ran outside its calibrations, and has no accuracy_percent to adjust by'
  cure: Fill in accuracy_percent from the meter's class or certificate.
over-capacity:
  confirmable: true
  error: "meter_logs: {meter} passes up to {highest:,.6g}, over {times} times its capacity of {capacity:,.10g}"
  cure: Check the meter's unit, kind, multiplier and capacity. Readings in kW need the kind rate.
  thresholds:
    times: [1.2, "Plants run somewhat over their nameplate, and panels do at the edge of a cloud."]
period-without-output:
  error: meter_logs has no reading of {measures} from {period}
  cure: List the meter in `meters` and add its readings, or a reading of 0 if there was none.
rate-without-interval:
  error: 'meters: a meter of kind rate needs the length of its intervals'
  cure: Fill in interval_minutes.
read-while-inactive:
  warning: 'meters: a meter has readings outside its active days; they count'
  cure: Correct active_from or active_to.
register-falls:
  error: 'meter_logs: a register falls, and its meter has no rollover'
  cure: Correct the reading; or give the meter its `rollover` or `resets`; or, if it was replaced, list the new
    one.
register-never-resets:
  confirmable: true
  error: "meters: a register is said to start again from 0, and reads higher after each of {count:,} resets"
  cure: If it is a running total, empty its `resets`.
register-never-resets/few:
  confirmable: true
  warning: "meters: a register is said to start again from 0, and reads higher after each of {count:,} resets"
  cure: If it is a running total, empty its `resets`.
register-slips:
  confirmable: true
  error: "meter_logs: a register falls, and a rollover would imply over {times} times its highest usual rate"
  cure: Exclude the false reading; or, if the meter was replaced, list the new one as a meter of its own.
  thresholds:
    times: [3, "A true wrap goes on at the usual rate. Spikes, and the jump back from the same reading, are left out of that."]
register-wraps:
  note: 'meter_logs: a register falls at its usual rate, which is read as a rollover'
resets-without-register:
  error: '{table}: only a meter of kind register can start again from 0'
  cure: Empty `resets`, or correct the kind.
solar-at-night:
  confirmable: true
  error: "meter_logs: the solar meter {meter} shows output in {count:,} nights"
  cure: Check the log's time zone, and that no generator or battery feeds the meter.
  thresholds:
    nights: [3, "Fewer get a warning."]
    dusk: [20, "O'clock. All Thailand is dark by then."]
    dawn: [5, "O'clock. The sun is nowhere up before."]
    share: [0.02, "Of its usual daily peak. Less is an inverter's noise."]
solar-at-night/once:
  confirmable: true
  warning: "meter_logs: the solar meter {meter} shows output at night"
  cure: Check the log's time zone, and that no generator or battery feeds the meter.
span-of-a-register:
  error: 'meter_logs: a register is read at a moment, not over a span'
  cure: Correct the meter's kind.
spans-overlap:
  error: 'meter_logs: readings of one meter overlap in time, or one is entered twice'
  cure: Delete the copy, or correct the dates or the meter's interval_minutes.
unit-does-not-fit/meter:
  error: '{table}: the unit does not fit what the meter measures, or its kind'
  cure: Use Wh, kWh, MWh or GWh for electricity (W, kW or MW for kind rate), MJ, GJ or TJ for heat, m3 for wastewater,
    t or kg for gases (also Nm3 for methane).
wrap-unchecked:
  confirmable: true
  warning: "meter_logs: a register's fall is read as a rollover, with no other reading to check it against"
