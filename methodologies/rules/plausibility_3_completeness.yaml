topic: "Plausibility: completeness"
confirmable: true

irregular-log:
  warning: "meters: a meter that costs credit has readings that are neither daily nor monthly, so its gaps cannot be found"
  cure: Give each reading its `start`, or the meter its interval_minutes, and add the missing days.
  thresholds:
    share: [0.5, "Readings with only a date are daily, or monthly, if this share of them is a day, or a month, apart."]
    shortest: [24, "Days between two monthly readings, one of which may come early."]
    longest: [38, "Days between two monthly readings, one of which may come late."]
    monthly_times: [10, "Among daily readings, monthly ones must also be this many times as large."]
invoices-skip-months:
  warning: "fuel_invoices: there was output, and no invoice, in {months}"
  cure: Add the missing invoices. A row of 0 is no invoice.
  thresholds:
    longest: [3, "Months. Invoices may come as seldom as this, if they do so throughout."]
    monthly: [6, "Invoices that once came in this many months running are monthly."]
    days: [40, "Two invoices that are no further apart skip no month."]
    share: [0.1, "A fuel that gives less of the energy, such as one for starting up, does not count."]
output-without-fuel:
  error: "there was output from {window}, and fuel_invoices has no fuel for it"
  cure: Add the invoices. Neither a row of 0 nor `absent` cures this, since the methodology burns fuel.
baseline-days-differ:
  error: "fuel_invoices: the baseline has fuel from days on which {meters} did not measure its output"
  cure: Shorten baseline_period to the days that have both, or add the readings.
month-total-beside-days:
  error: "{table}: a month's total stands beside daily rows of that month, which would count twice"
  cure: Exclude the total in `corrections`.
  thresholds:
    rows: [5, "A row dated by a day is a total if it is the sum of at least this many others of its month."]
    within: [0.002, "Of that sum, for rounding."]
plot-was-empty:
  warning: "plots: a plot has no trees at one census and grown ones at the next, all of which count as growth"
  cure: Add its missing rows to `trees`.
  thresholds:
    cm: [3, "Of diameter, for each year between. Few seedlings thicken faster."]
chamber-vanishes:
  warning: "chamber_samples: a chamber is no longer sampled, though others of its plot are"
  cure: Add its later samples, or leave it out of the whole season.
  thresholds:
    days: [10, "One missed weekly sampling at the end is no vanishing."]
field-vanishes:
  warning: "field_seasons: a field has no later season, though others have, so what it gave off since is not counted"
  cure: Add its seasons, or confirm that it left the project.
  thresholds:
    days: [450, "A field with one crop a year is planted again within this time."]
field-without-fertilizer:
  warning: "a field-season has no rows in fertilizer_logs, though others have, so its N2O is not counted"
  cure: Add its rows for both scenarios; an amount of 0 states that there was none.
survey-too-old:
  warning: "waste_composition: mixed waste is split by a survey that is over {years} years old"
  cure: Add a newer survey.
  thresholds:
    years: [3, "What a town throws away changes."]
