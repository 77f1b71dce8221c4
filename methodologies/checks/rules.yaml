topic: General checks of records

dated-in-the-future:
  error: "{table}: a row is dated after today"
  cure: Correct the date, or add the row once it has happened.
dates-out-of-order:
  error: '{table}: {last} is before {first}'
  cure: Correct one of the two dates.
error-code:
  confirmable: true
  error: "{table}: {column} holds a logger's error code"
  cure: Exclude the row in `corrections`.
  thresholds:
    near: [0.2, "In a meter's log, a number such as 9999 or 65535 is a code only if no other reading lies within this share of it. Elsewhere it is one if it is outside its column's usual range."]
    above: [1.5, "It is also one if it is this many times the highest other value of a series."]
error-code/reading:
  confirmable: true
  error: "meter_logs: a reading is a logger's error code"
  cure: Exclude the row in `corrections`.
far-from-series:
  confirmable: true
  warning: "{table}: {column} is far from what is usual in its series, and {rests:,.1f} tCO2e of {period} rest on it"
  cure: Check its unit and its decimal point.
  thresholds:
    times: [10, "A lost decimal point. The middle is the median of the values above 0; of a log, of its days' peaks. The page of tables gives the columns that have another threshold."]
    season_times: [3, "A log is in a season, or has stepped up, while it stays this far above its middle."]
    season_days: [45, "High readings that last so long are a season, and are told only from 50 times."]
    step_days: [14, "So are those that last so long and to the log's end."]
    season_share: [0.25, "High days that take this share of a log are as usual as the rest, even if scattered as trucks are among carts, unless they look like a change of unit."]
    often: [8, "Fewer high readings than this may each be a slip, whatever their share: three bills of twelve."]
    low_share: [0.1, "If this share of a log is a thousandth of the rest, the low part may be the true one."]
    borne_out_within: [2, "A stem is borne out by its own size, or without tags any in its plot, within this factor at another census."]
    least_tonnes: [0.5, "Less than this is not worth a warning, nor is an outlier that lowers the net."]
    share: [0.01, "An outlier is told if this share of the period's net rests on it."]
    tonnes: [10, "In a large project, this many tonnes are enough."]
history-without-rows:
  warning: '{table} has no row in the baseline period''s {years}, which lowers the baseline'
  cure: Add those rows, or a row of 0 if there was none.
ids-differ-in-case:
  warning: '{table}: two field ids differ only in capitals, and count as two fields'
  cure: If they are one field, spell them alike.
impossibly-far-from-series:
  confirmable: true
  error: "{table}: {column} is over {times} times what is usual in its log, and {rests:,.1f} tCO2e of {period} rest on it"
  cure: Check its unit and its decimal point. If a meter was replaced, list the new one as a meter of its own.
  thresholds:
    times: [50, "No plant or site takes fifty usual days' worth in one."]
    unit_from: [500, "High readings that last are refused from here: Wh for kWh, or kg for tonnes, is a thousandfold."]
    unit_to: [2000, "Up to here they are refused however long they last, unless the meter's capacity bears them out."]
    fewest: [5, "A shorter log shows too little of what is usual, and gets a warning."]
impossibly-high:
  confirmable: true
  error: "{table}: {column} is above {limit:,.10g}{of}, which cannot be"
  cure: Check its unit and its decimal point.
impossibly-low:
  confirmable: true
  error: "{table}: {column} is below {limit:,.10g}{of}, which cannot be"
  cure: Check its unit and its decimal point.
invoices-skip-months:
  confirmable: true
  warning: "fuel_invoices: there was output, and no invoice, in {months}"
  cure: Add the missing invoices. A row of 0 is no invoice.
  thresholds:
    longest: [3, "Months. Invoices may come as seldom as this, if they do so throughout."]
    monthly: [6, "Invoices that once came in this many months running are monthly."]
    days: [40, "Two invoices that are no further apart skip no month."]
    share: [0.1, "A fuel that gives less of the energy, such as one for starting up, does not count."]
irregular-log:
  confirmable: true
  warning: "meters: a meter that costs credit has readings that are neither daily nor monthly, so its gaps cannot be found"
  cure: Give each reading its `start`, or the meter its interval_minutes, and add the missing days.
  thresholds:
    share: [0.5, "Readings with only a date are daily, or monthly, if this share of them is a day, or a month, apart."]
    shortest: [24, "Days between two monthly readings, one of which may come early."]
    longest: [38, "Days between two monthly readings, one of which may come late."]
    monthly_times: [10, "Among daily readings, monthly ones must also be this many times as large."]
key-twice:
  error: '{table}: two rows have the same {key}'
  cure: Delete the copy, or correct it.
month-total-beside-days:
  confirmable: true
  error: "{table}: a month's total stands beside daily rows of that month, which would count twice"
  cure: Exclude the total in `corrections`.
  thresholds:
    rows: [5, "A row dated by a day is a total if it is the sum of at least this many others of its month."]
    within: [0.002, "Of that sum, for rounding."]
period-without-rows:
  error: '{table} has no row from {period}'
  cure: Add the period's rows, or a row of 0 if there was none.
register-as-interval:
  confirmable: true
  error: "meters: a meter's readings rise {count:,} times and next to never fall, as a register's do"
  cure: If they are a running total, make its kind register.
  thresholds:
    rises: [30, "Output that grows does not do so thirty times running."]
    rises_to_a_fall: [10, "A register that wraps or resets falls now and then."]
    step: [0.02, "Fewer rises are enough if each is under this share of the reading: months alone differ by more."]
register-as-interval/few:
  confirmable: true
  warning: "meters: a meter's readings rise {count:,} times and never fall, as a register's do"
  cure: If they are a running total, make its kind register. If not, fill in its capacity.
  thresholds:
    rises: [7, "Chance gives this once in 40,000 logs. Bills, and a meter with a capacity, are passed."]
rows-in-two-files:
  confirmable: true
  error: "{table}: two files or sheets repeat the same rows, which would count twice"
  cure: Keep one of the exports, or exclude the rows that they share in `corrections`.
  thresholds:
    share: [0.5, "Of their rows about the same days, plots or fields. Two sites agree by chance far less often."]
rows-repeated:
  confirmable: true
  warning: "{table}: a run of rows repeats earlier ones, but for columns that are not read"
  cure: If they are a second export, exclude them in `corrections`.
  thresholds:
    rows: [6, "Two equal loads on a day are common, and six in the same order are not."]
share-for-percent:
  confirmable: true
  warning: "{table}: {column} is under {limit:g}%"
  cure: Write 25, not 0.25, for 25%.
twin-logs:
  confirmable: true
  error: "meter_logs: {first} and {second} have the same {count:,} readings, so one log would count twice"
  cure: Take one out. If one meter doubles the other, name that one in its `checks`.
  thresholds:
    values: [20, "Two meters do not agree to the last digit on so many different values, in whole months."]
    fewest_values: [4, "This many different values are enough in short logs that are nearly all the same."]
    share: [0.8, "Of the months that both have read, for short logs."]
unusually-high:
  confirmable: true
  warning: "{table}: {column} is above {limit:,.10g}{of}, which is unusual"
  cure: Check its unit and its decimal point.
unusually-low:
  confirmable: true
  warning: "{table}: {column} is below {limit:,.10g}{of}, which is unusual"
  cure: Check its unit and its decimal point.
year-without-rows:
  error: '{table} has rows, but none dated in {year}'
  cure: Add that year's rows, or a row of 0 dated in {year} if there was none.
