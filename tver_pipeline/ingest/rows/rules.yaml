topic: Cells and rows

above-range:
  error: '{table}: {column} must be at most {most:,.10g}'
  cure: Correct the value, and check its unit{unit}.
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
carried-down:
  warning: '{table}: {column} is empty in some rows, which take it from the row above, as under a merged cell'
  cure: If that is wrong, fill it in.
cell-empty:
  error: '{table}: {column} is empty'
  cure: Fill it in.
cell-empty/number:
  error: '{table}: {column} is empty'
  cure: Fill it in; an empty cell is never read as 0.
columns-disagree:
  error: '{table}: {column} is given in two columns that disagree'
  cure: Correct or delete one of them.
date-order-differs:
  error: '{table}: {column} has a date that is not in the order stated for its file'
  cure: Correct `dates` in its entry.
date-order-unsure:
  error: '{table}: the dates fit both orders, and make a more regular series with the month first'
  cure: 'Give each file an entry under `files`, with `dates: month_first` or `dates: day_first`.'
date-orders-differ:
  error: '{table}: files with the same header differ in whether the day or the month comes first'
  cure: 'Give each file an entry under `files`, with `dates: month_first` or `dates: day_first`.'
day-month-mixed:
  error: '{table}: {column} has dates with the month first, among others with the day first'
  cure: Put the day first in all.
day-number:
  warning: '{table}: {column} holds a spreadsheet''s day numbers, which are read as dates'
  cure: Format the column as dates.
decimal-mark-unsure:
  error: '{table}: {column} has numbers in which the comma or point may mark decimals or thousands'
  cure: Use one decimal mark throughout, with no thousands separator. Left alone, a lone mark is read as decimal.
decimal-mark-unsure/lone:
  warning: '{table}: {column} has numbers in which the comma or point may mark decimals or thousands'
  cure: Use one decimal mark throughout, with no thousands separator. Left alone, a lone mark is read as decimal.
file-twice:
  error: '{table}: the same file is there twice, under two names'
  cure: Delete the copy.
hidden-rows:
  warning: '{table}: hidden rows count like any other'
  cure: If they should not, leave them out with `where`.
hidden-rows/sheet:
  warning: '{table}: a hidden sheet counts'
identical-rows:
  confirmable: true
  warning: "{table}: a row is identical to an earlier one"
  cure: If one is a copy, delete it; if not, both count.
layout-does-not-fit:
  error: 'meter_logs: the layout {layout} is for a meter whose `{name}` is {allowed}'
  cure: Correct the meter; or say which column to read, in a `files` entry with no `layout`.
layout-used:
  note: '{table}: read by the built-in layout {layout} ({title})'
missing-readings:
  note: '{table}: empty readings are missing, and are never read as 0'
month-first:
  warning: '{table}: {column} can only be read with the month first, and is read so'
  cure: 'State `dates: month_first` in a `files` entry; or, if that is wrong, put the day first.'
month-for-day:
  error: '{table}: {column} needs a day, and has only a month'
  cure: Write it like 2024-06-15, 15/06/2567 or 15 มิ.ย. 2567.
multiplier-and-unit:
  warning: '{table}: a log is in {unit} and its meter in {own}, and its multiplier applies too'
  cure: Make sure that the multiplier does not already hold the conversion.
multiplier-converts:
  warning: '{table}: a log is in {unit} and its meter in {own}, and its multiplier is that very conversion, so it
    is converted once'
  cure: If all its logs state their unit, empty the multiplier.
no-parent:
  error: '{table}: a row has no row in the parent file'
  cure: Check `on` in its entry, and that both exports are whole.
not-a-date:
  error: '{table}: {column} is not a date that exists'
  cure: Write it like 2024-06-15, 15/06/2567 or 15 มิ.ย. 2567.
not-a-number:
  error: '{table}: {column} is not a number'
  cure: Write it like 1234.5, with a decimal point, and in the header's unit.
read-as-thai:
  warning: '{table}: a file is not UTF-8, and its text is read as Thai (cp874)'
  cure: If this is not what it says, save it again as "CSV UTF-8".
register-starts-empty:
  warning: '{table}: a summed register is empty at first, so all that it later shows counts'
  cure: If it did not start from 0, leave out the first rows with `where`.
species-by-default:
  note: 'trees: these species fall to "*", and take the equation {equation} (with their rows): {species}'
too-early:
  error: '{table}: {column} is before {earliest}'
  cure: 'Type the year in four digits: a spreadsheet makes 1967 of the Buddhist year 67.'
too-many-cells:
  error: '{table}: a row has more cells than the header'
  cure: Put quotes around a cell that holds the separator, like "1,234.50", or add the missing header.
total-differs:
  warning: '{table}: {column} has a total that is not the sum of its rows; the rows count'
  cure: Look for a missing or mistyped row, or correct the total.
unheaded-column:
  warning: '{table}: a column has no header, and is not read'
  cure: Give it one if it matters.
unit-converted:
  note: '{table}: {name} is in {unit}, and is converted to {own}'
unit-nearby:
  error: '{table}: {name} is taken to be in {own}, but a title or a header nearby says {said}'
  cure: 'State its unit in a `files` entry, like: columns: {{{name}: {{unit: its symbol}}}}'
unit-nearby/other-kind:
  warning: '{table}: {name} is taken to be in {own}, but a title or a header nearby says {said}'
  cure: 'State its unit in a `files` entry, like: columns: {{{name}: {{unit: its symbol}}}}'
unit-of-another-kind:
  error: '{table}: {name} is in {unit}, which cannot be turned into {own}, as it must be'
  cure: Read another column.
unit-of-another-kind/meter:
  error: '{table}: {name} is in {unit}, which cannot be turned into {own}, as it must be for its meter'
  cure: 'Read another column; or correct the meter''s unit and kind: kW is mean power, of kind rate.'
unit-of-another-kind/row:
  error: '{table}: {name} is in {unit}, which cannot be turned into {own}, as it must be by its row''s unit'
  cure: Read another column.
unit-unknown:
  error: '{table}: {column} has a row whose unit is missing or not known'
  cure: Leave out rows that measure something else with `where`, in a `files` entry.
units-differ:
  error: '{table}: {column} is made of columns whose units are of different kinds'
  cure: Correct its entry.
unlabelled-total:
  error: '{table}: the last row names nothing and equals the sum of the rows above'
  cure: Label it รวม or Total; if it is a record, complete it.
year-missing:
  error: '{table}: {column} has a month with no year'
  cure: 'State it in a `files` entry, like `year: 2567`.'
year-turns:
  error: '{table}: {column} has months that run on past December, so they cannot all be of the entry''s `year`'
  cure: Give each year an entry of its own, or `map` the months to dates with their years.
