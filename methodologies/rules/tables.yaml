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
below-range/quantity:
  error: '{table}: quantity is negative'
  cure: Correct the value; or, in a credit note, name its invoice in credits_invoice.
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
ch4-percent-missing:
  error: 'meter_logs: a reading has no ch4_percent, though others of its meter have, so biogas would count as methane'
  cure: Fill it in, or exclude the row in `corrections`.
ch4-percent-of-mass:
  error: 'meter_logs: ch4_percent is a share by volume, and its meter does not read Nm3'
  cure: Correct the meter's unit, or leave the column unread.
checks-no-main-meter:
  error: '{table}: `checks` names no main meter that measures the same thing'
  cure: Give the id of a meter that is no check meter itself.
correction-column:
  error: 'corrections: {file} has no one column {name}{hint}'
  cure: 'Name one of the file''s headers: {choices}.'
correction-file:
  error: 'corrections: no table is read from {file}{hint}'
  cure: Name the file and its sheet as findings do, from inputs/.
correction-now:
  error: '{table}: `now` is needed for replace, and for nothing else'
  cure: Correct the action or `now`. Write - for a cell that is to be read as empty.
correction-row:
  error: '{table}: `row` is not a row''s number, or a range'
  cure: Write it like 12 or 12-40. If Excel made a date of it, format the column as text.
correction-row/missing:
  error: 'corrections: {file} has no such row under its header'
  cure: Give the number that a spreadsheet shows.
correction-slid:
  error: 'corrections: {place} holds "{found}" in {name}, and no longer "{was}"'
  cure: The file has changed. Find the row again, and correct or delete the correction.
correction-twice:
  error: 'corrections: two rows replace the same cell'
  cure: Keep one of them.
credit-note-exceeds:
  error: '{table}: credit notes take back more than their invoice holds'
  cure: Correct the quantity, or credits_invoice.
credit-note-positive:
  error: '{table}: a row with credits_invoice is a credit note, and its quantity is not negative'
  cure: Write it with a minus, or empty credits_invoice.
credit-note-unmatched:
  error: '{table}: a credit note names no one invoice of its fuel, unit and supplier'
  cure: Correct credits_invoice, or add that invoice.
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
ids-differ-in-case:
  warning: '{table}: two field ids differ only in capitals, and count as two fields'
  cure: If they are one field, spell them alike.
ids-differ-in-case/leak:
  error: '{table}: two leak ids differ only in capitals'
  cure: If they are one leak, spell them alike; if not, rename one.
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
month-cut:
  error: '{table}: a row stands for a whole month, and the period {window} begins or ends inside it'
  cure: Split the row by day, or move the period's bound to the end of the month.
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
  cure: In {folder}/, add {wanted}; or, if there is none, list {source} under `absent` in project.yaml.
nothing-filled-in:
  error: there are no records yet
  cure: First fill in {tables}, in inputs/. Then run `tver check` again.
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
register-wraps:
  note: 'meter_logs: a register falls at its usual rate, which is read as a rollover'
resets-without-register:
  error: '{table}: only a meter of kind register can start again from 0'
  cure: Empty `resets`, or correct the kind.
rows-unused:
  warning: '{table}: no figure uses these rows'
  cure: If they should count, check their dates against the monitoring periods, and the options.
seasons-overlap:
  error: '{table}: one field is in two seasons that overlap, so its land would count twice'
  cure: Correct the dates, or delete the copy.
in-two-components/invoice:
  error: 'double counting: the same invoice is in two components of one methodology'
  cure: Keep it in one, or split its quantity between them under numbers of their own.
in-two-components/land:
  error: 'double counting: the same land is in two components at the same time'
  cure: Keep it in one of them, or correct its title, place or polygon.
in-two-components/meter:
  error: 'double counting: the same meter counts in two components for the same days'
  cure: Keep it in one of them.
shared-coordinates:
  warning: 'double counting: the same coordinates are in two projects in overlapping seasons'
  cure: Keep the field in one of them.
shared-invoice:
  warning: 'double counting: the same invoice is in two projects'
  cure: Keep it in one, or split its quantity between them.
shared-land_title:
  warning: 'double counting: the same land title is in two projects in overlapping seasons'
  cure: Show that they are different land.
shared-polygon:
  warning: 'double counting: the same land is in the boundaries of two projects at the same time'
  cure: Keep it in one of them, or correct the polygons.
shared-serial:
  warning: 'double counting: the same meter is in two projects for the same days'
  cure: Keep it in one of them.
span-of-a-register:
  error: 'meter_logs: a register is read at a moment, not over a span'
  cure: Correct the meter's kind.
spans-overlap:
  error: 'meter_logs: readings of one meter overlap in time, or one is entered twice'
  cure: Delete the copy, or correct the dates or the meter's interval_minutes.
stated-none:
  warning: '{table} has a header and no rows, which states that the project has no {source}'
  cure: If that is so, list it under `absent` in project.yaml.
survey-does-not-add-up:
  error: '{table}: the percentages of the survey that starts here do not add up to between 99 and 101'
  cure: Correct them, or add the missing kinds of waste.
table-missing:
  error: '{table} is needed, and no file or sheet holds it'
  cure: 'Add {folder}/{table}.csv, or a sheet of that name in a workbook there. For a file of another name or
    layout, run: tver read {table} FILE --suggest'
tag-twice:
  error: '{table}: one tag stands twice in a plot and census'
  cure: Delete the copy, or number the stems of one tree in a column `stem`.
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
correction-file/sheet:
  error: 'corrections: several sheets of {file} are read'
  cure: Name one in `sheet`.
