topic: "Plausibility: against its own series"
confirmable: true

far-from-series:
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
impossibly-far-from-series:
  error: "{table}: {column} is over {times} times what is usual in its log, and {rests:,.1f} tCO2e of {period} rest on it"
  cure: Check its unit and its decimal point. If a meter was replaced, list the new one as a meter of its own.
  thresholds:
    times: [50, "No plant or site takes fifty usual days' worth in one."]
    unit_from: [500, "High readings that last are refused from here: Wh for kWh, or kg for tonnes, is a thousandfold."]
    unit_to: [2000, "Up to here they are refused however long they last, unless the meter's capacity bears them out."]
    fewest: [5, "A shorter log shows too little of what is usual, and gets a warning."]
register-as-interval:
  error: "meters: a meter's readings rise {count:,} times and next to never fall, as a register's do"
  cure: If they are a running total, make its kind register.
  thresholds:
    rises: [30, "Output that grows does not do so thirty times running."]
    rises_to_a_fall: [10, "A register that wraps or resets falls now and then."]
    step: [0.02, "Fewer rises are enough if each is under this share of the reading: months alone differ by more."]
register-never-resets:
  error: &never "meters: a register is said to start again from 0, and reads higher after each of {count:,} resets"
  cure: &resets If it is a running total, empty its `resets`.
register-never-resets/few:
  warning: *never
  cure: *resets
register-as-interval/few:
  warning: "meters: a meter's readings rise {count:,} times and never fall, as a register's do"
  cure: If they are a running total, make its kind register. If not, fill in its capacity.
  thresholds:
    rises: [7, "Chance gives this once in 40,000 logs. Bills, and a meter with a capacity, are passed."]
register-slips:
  error: "meter_logs: a register falls, and a rollover would imply over {times} times its highest usual rate"
  cure: Exclude the false reading; or, if the meter was replaced, list the new one as a meter of its own.
  thresholds:
    times: [3, "A true wrap goes on at the usual rate. Spikes, and the jump back from the same reading, are left out of that."]
wrap-unchecked:
  warning: "meter_logs: a register's fall is read as a rollover, with no other reading to check it against"
twin-logs:
  error: "meter_logs: {first} and {second} have the same {count:,} readings, so one log would count twice"
  cure: Take one out. If one meter doubles the other, name that one in its `checks`.
  thresholds:
    values: [20, "Two meters do not agree to the last digit on so many different values, in whole months."]
    fewest_values: [4, "This many different values are enough in short logs that are nearly all the same."]
    share: [0.8, "Of the months that both have read, for short logs."]
rows-in-two-files:
  error: "{table}: two files or sheets repeat the same rows, which would count twice"
  cure: Keep one of the exports, or exclude the rows that they share in `corrections`.
  thresholds:
    share: [0.5, "Of their rows about the same days, plots or fields. Two sites agree by chance far less often."]
rows-repeated:
  warning: "{table}: a run of rows repeats earlier ones, but for columns that are not read"
  cure: If they are a second export, exclude them in `corrections`.
  thresholds:
    rows: [6, "Two equal loads on a day are common, and six in the same order are not."]
identical-rows:
  warning: "{table}: a row is identical to an earlier one"
  cure: If one is a copy, delete it; if not, both count.
stem-changes-equation:
  warning: "{table}: a tagged stem has another equation than at its other census, which can pass for growth"
  cure: Give it one equation throughout.
stem-jumps:
  warning: "{table}: a tagged stem has thickened by over {cm} cm a year since its last census"
  cure: Check both measurements, and that a girth is not given as a diameter.
  thresholds:
    cm: [10, "The fastest plantation species add about 5."]
stem-jumps/height:
  warning: "{table}: a tagged stem has grown by over {m} m a year since its last census"
  cure: Check both measurements.
  thresholds:
    m: [6, "Young eucalyptus comes near it."]
plot-area-changes:
  warning: "{table}: a plot's area differs between censuses, which changes its carbon per rai"
  cure: Check the area and its unit.
plot-area-changes/subplot:
  warning: "{table}: a plot's sapling_area_m2 differs between censuses, which changes its saplings per rai"
  cure: Check it at each census. An empty cell means the whole plot.
count-rises:
  warning: "tree_counts: a parcel has more trees than at an earlier count"
  cure: Added trees need TGO's acceptance; seedlings, nipa and bamboo are not counted.
same-records:
  error: 'double counting: {table} has the same earning rows in two components'
  cure: Keep them in one. If they are not the same meter or land, give each an id of its own.
  row_stands_for_more: true
  thresholds:
    share: [0.5, "Of the months that both have rows in. One month can agree by chance in a bundle of like sites."]
    values: [6, "Under different ids, this many different values must agree."]
