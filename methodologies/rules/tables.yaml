topic: A table's rows

above-range:
  error: '{table}: {column} must be at most {most:,.10g}'
  cure: Correct the value, and check its unit{unit}.
above-rollover:
  error: 'meter_logs: a register reads above its rollover'
  cure: Correct the one that is wrong.
absent-with-records:
  error: '`absent` in project.yaml names {source}, but there are records of it'
  cure: Take it out of `absent`.
amount-or-rate:
  error: '{table}: a row needs either amount_kg or kg_per_rai, and not both'
  cure: Fill in exactly one of them; 0 states that none was applied.
baseline-logging:
  error: '{table}: logging is not allowed in the baseline'
  cure: Delete the row, or make it a project row.
below-range:
  error: '{table}: {column} must be at least {least:g}'
  cure: Correct the value, and check its unit{unit}.
below-range/negative:
  error: '{table}: {column} is negative'
  cure: Correct the value, and check its unit{unit}.
below-range/zero:
  error: '{table}: {column} must be above {least:g}'
  cure: Correct the value, and check its unit{unit}.
bill-ends-first:
  error: 'meter_logs: a bill or a span ends before it starts'
  cure: Correct start or time.
bill-of-other-kind:
  error: 'meter_logs: only a meter of kind interval can have bills, or amounts for whole months'
  cure: Empty `start` and give the time of the reading, or correct the meter's kind.
burn-depth-unused:
  warning: '{table}: this event''s burn_depth_m is not counted: only a fire, or a baseline clearing, burns peat'
  cure: If peat burnt, add a row with event fire.
cell-empty:
  error: '{table}: {column} is empty'
  cure: Fill it in.
cell-empty/number:
  error: '{table}: {column} is empty'
  cure: Fill it in; an empty cell is never read as 0.
cod-rises:
  warning: '{table}: a sample has more COD coming out than going in'
  cure: Check that the two are not swapped.
dates-out-of-order:
  error: '{table}: {last} is before {first}'
  cure: Correct one of the two dates.
dates-out-of-order/season:
  error: '{table}: the harvest is not after the planting'
  cure: Correct one of the two dates.
depths-differ:
  error: '{table}: cores of one stratum differ in depth, so digging deeper would pass for growth'
  cure: Give every core of a stratum to the same depth, at every census, as one row.
drainage-without-land-use:
  error: '{table}: a drainage has no land_use, which sets its emissions'
  cure: 'Fill in one of: {choices}.'
identical-rows:
  warning: '{table}: a row is identical to an earlier one'
  cure: If one is a copy, delete it; if not, both count.
ids-differ-in-case:
  warning: '{table}: two field ids differ only in capitals, and count as two fields'
  cure: If they are one field, spell them alike.
invoice-number-shared:
  warning: '{table}: two suppliers have the same invoice number for the same fuel; both rows count'
  cure: Make sure that it is not one supplier spelt in two ways.
invoice-twice:
  error: '{table}: the same invoice number and fuel are entered twice'
  cure: Delete the copy. If they are two suppliers' invoices, name each row's supplier.
key-twice:
  error: '{table}: two rows have the same {key}'
  cure: Delete the copy, or correct it.
key-twice/parameter:
  error: '{name} is stated under two names'
  cure: Keep one of them.
key-twice/setting:
  error: '`{key}` stands twice'
  cure: Keep one of them.
leak-twice:
  error: '{table}: one leak is entered twice for the same days'
  cure: Delete the copy, or end the earlier row.
long-season:
  warning: '{table}: a season lasts over {days} days, and every day earns credit'
  cure: Check the year of both dates.
month-cut:
  error: '{table}: a row stands for a whole month, and the period {window} begins or ends inside it'
  cure: Split the row by day, or move the period's bound to the end of the month.
negative-concentration:
  warning: '{table}: negative concentrations are kept, as a calibration offset does not change a slope'
negative-generation:
  warning: 'meter_logs: negative readings of a generation meter are kept, and subtract'
negative-reading:
  error: 'meter_logs: a reading is negative, which only a generation meter''s interval can be'
  cure: Correct the value.
nitrogen-disagrees:
  error: '{table}: n_percent and the formula disagree'
  cure: Correct or empty one of them.
no-chamber-size:
  error: '{table}: the chamber''s size is missing'
  cure: Fill in height_cm, or both volume_l and area_m2.
no-nitrogen-content:
  error: '{table}: synthetic or organic fertilizer has no N content'
  cure: Fill in n_percent, or a formula such as 16-20-0.
no-weight:
  error: '{table}: fatteners and nursery pigs need their weight'
  cure: Fill in weight_kg.
not-a-formula:
  error: '{table}: the formula is not N-P-K'
  cure: Write it like 16-20-0. If Excel made a date of it, format the column as text and type it again.
not-accounted:
  error: '{source} is not accounted for, and missing is never read as zero'
  cure: Add {wanted}; or, if there is none, list {source} under `absent` in project.yaml.
plot-area-changes:
  warning: '{table}: a plot''s area differs between censuses, which changes its carbon per rai'
  cure: Check the area and its unit.
project-dead-wood:
  error: '{table}: a project''s dead wood is worked out from its trees, not stated'
  cure: Delete the row, and add dead_wood to the option `pools`.
rate-without-interval:
  error: 'meters: a meter of kind rate needs the length of its intervals'
  cure: Fill in interval_minutes.
register-falls:
  error: 'meter_logs: a register falls, and its meter has no rollover'
  cure: Correct the reading; or give the meter its `rollover` or `resets`; or, if it was replaced, list the new
    one.
register-slips:
  error: 'meter_logs: a register falls, and a rollover would imply over 3 times its highest other rate'
  cure: Correct the reading; or, if the meter was replaced, list the new one as a meter of its own.
resets-without-register:
  error: '{table}: only a meter of kind register can start again from 0'
  cure: Empty `resets`, or correct the kind.
rows-unused:
  warning: '{table}: no figure uses these rows'
  cure: If they should count, check their dates against the monitoring periods, and the options.
seasons-overlap:
  error: '{table}: one field is in two seasons that overlap, so its land would count twice'
  cure: Correct the dates, or delete the copy.
shared-coordinates:
  warning: 'double counting: the same coordinates are in two projects in overlapping seasons'
  cure: Keep the field in one of them.
shared-invoice:
  warning: 'double counting: the same invoice is in two projects'
  cure: Keep it in one, or split its quantity between them.
shared-land_title:
  warning: 'double counting: the same land title is in two projects in overlapping seasons'
  cure: Show that they are different land.
span-of-a-register:
  error: 'meter_logs: a register is read at a moment, not over a span'
  cure: Correct the meter's kind.
spans-overlap:
  error: 'meter_logs: readings of one meter overlap in time, or one is entered twice'
  cure: Delete the copy, or correct the dates or the meter's interval_minutes.
stated-none:
  warning: '{table} has a header and no rows, which states that the project has no {source}'
  cure: If that is so, list it under `absent` in project.yaml.
stem-jumps:
  warning: '{table}: a tagged stem has thickened by over {cm} cm a year since its last census'
  cure: Check both measurements, and that a girth is not given as a diameter.
stem-too-stout:
  warning: '{table}: a live stem is less than {times} times as tall as it is thick'
  cure: Check that dbh_cm is a diameter in cm, not a girth or millimetres.
survey-does-not-add-up:
  error: '{table}: the percentages of the survey that starts here do not add up to between 99 and 101'
  cure: Correct them, or add the missing kinds of waste.
table-missing:
  error: '{table} is needed, and no file or sheet holds it'
  cure: 'Add inputs/{table}.csv, or a sheet of that name in a workbook in inputs/. For a file of another name or
    layout, run: tver read {table} FILE --suggest'
tag-twice:
  error: '{table}: one tag stands twice in a plot and census'
  cure: Delete the copy, or give each stem a tag of its own.
too-few-samples:
  error: '{table}: a closure has fewer than {fewest} samples, too few for a slope'
  cure: Add its other samples, or check its plot, date and chamber.
unit-does-not-fit/fuel:
  error: '{table}: the unit does not fit the fuel'
  cure: Use L for liquids, kg or t for solids and LPG, scf, m3 or MMBtu for gas; or give the row its own ncv_mj_per_unit.
unit-does-not-fit/meter:
  error: '{table}: the unit does not fit what the meter measures, or its kind'
  cure: Use Wh, kWh, MWh or GWh for electricity (W, kW or MW for kind rate), MJ, GJ or TJ for heat, m3 for wastewater,
    t or kg for gases (also Nm3 for methane).
unknown-reference:
  error: '{table}: a row names a {names} that {parent} does not have'
  cure: 'Correct it, or add it to {parent}. Ids are text: 007 is not 7.'
wrap-unchecked:
  warning: 'meter_logs: a register''s fall is read as a rollover, with no other reading to check it against'
