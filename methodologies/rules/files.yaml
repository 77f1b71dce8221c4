topic: Reading files

another-measure:
  warning: '{table}: {name} is read from a header that says {word}, and is converted from {sibling}'
  cure: If it is {sibling}, write that name in place of {name}.
another-measure/vague:
  warning: '{table}: {name} is read from a header that often means {sibling}; it is taken as the entry says'
  cure: If it is {sibling}, write that name in place of {name}.
carried-down:
  warning: '{table}: {column} is empty in some rows, which take it from the row above, as under a merged cell'
  cure: If that is wrong, fill it in.
cell-read-twice:
  error: '{table}: {column} is an amount that the parent file lends to several rows, so it would count several times'
  cure: Read it from the file itself, or give the parent file an entry of its own.
cell-read-twice/entries:
  error: '{table}: two entries read the same cells'
  cure: Give each its own column or rows.
cell-read-twice/entry:
  error: '{table}: the cells under "{name}" are read twice'
  cure: Name that column once in the entry.
closing-note:
  warning: '{table}: a note below the table is passed over'
  cure: If it is a record, complete it.
closing-note/built-in:
  note: '{table}: a note below the table is passed over'
  cure: If it is a record, complete it.
column-changes-meaning:
  warning: '{table}: the column "{name}" is not read, and looks like {sign}'
  cure: 'If it changes what the other columns mean, use it in a `files` entry: under `columns`, or `where`.'
column-missing:
  error: '{table}: no column is found for {names}'
  cure: Leave the file as it is. {advice}
column-missing/no-sheet:
  error: '{table}: no sheet is read'
  cure: Give one to a sheet, or name the sheet in a `files` entry.
columns-disagree:
  error: '{table}: {column} is given in two columns that disagree'
  cure: Correct or delete one of them.
columns-unread:
  note: '{table}: these columns are not read: {names}'
date-order-differs:
  error: '{table}: {column} has a date that is not in the order stated for its file'
  cure: Correct `dates` in its entry.
date-order-unsure:
  error: '{table}: the dates fit both orders, and make a more regular series with the month first'
  cure: 'Give each file an entry under `files`, with `dates: month_first` or `dates: day_first`.'
date-orders-differ:
  error: '{table}: files with the same header differ in whether the day or the month comes first'
  cure: 'Give each file an entry under `files`, with `dates: month_first` or `dates: day_first`.'
dates-across:
  error: '{table}: months or dates run across the columns'
  cure: Leave the file as it is. {advice}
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
empty-file:
  error: '{table}: a file is empty'
  cure: 'Give it a header row, even with no records: {wanted}.'
error-cell:
  error: '{table}: {column} holds a spreadsheet error'
  cure: Mend the formula, or type the value.
error-cell/where:
  error: '{table}: "{name}" holds a spreadsheet error, so `where` cannot judge the row'
  cure: Open the workbook, mend the formula and save it.
file-twice:
  error: '{table}: the same file is there twice, under two names'
  cure: Delete the copy.
header-again:
  warning: '{table}: a repeated header row is passed over'
header-near-miss:
  warning: '{table}: a header is close to a column''s name, and is not read'
  cure: If it is that column, name it under `columns` in project.yaml, or in the file's entry.
header-not-found:
  error: '{table}: the file has no "{name}"{hint}'
  cure: Correct the entry; its `header` says which row to look in.
header-not-found/parent:
  error: '`on` names "{name}", which is not one column'
  cure: 'Write `on` like: {{the header in this file: the header in the parent}}'
header-not-found/record:
  error: '{table}: the row given as `header` is a record'
  cure: Correct it, or write `none`.
header-twice:
  error: '{table}: the header "{name}" stands in columns {letters}'
  cure: 'Name one by its letter, like {{at: C}}; or give the rows above as part of the `header`.'
hidden-rows:
  warning: '{table}: hidden rows count like any other'
  cure: If they should not, leave them out with `where`.
hidden-rows/sheet:
  warning: '{table}: a hidden sheet counts'
layout-does-not-fit:
  error: 'meter_logs: the layout {layout} is for a meter whose `{name}` is {allowed}'
  cure: Correct the meter; or say which column to read, in a `files` entry with no `layout`.
layout-used:
  note: '{table}: read by the built-in layout {layout} ({title})'
merged-amount:
  warning: '{table}: a row shares a merged amount with the row above, where it is read once'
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
over-limit/files:
  error: inputs/ or evidence/ holds more than the limit of {limit:,} files
  cure: Join them into fewer.
parent-key-twice:
  error: two rows of a parent file have the same key
  cure: Name more columns in `on`.
read-as-thai:
  warning: '{table}: a file is not UTF-8, and its text is read as Thai (cp874)'
  cure: If this is not what it says, save it again as "CSV UTF-8".
register-starts-empty:
  warning: '{table}: a summed register is empty at first, so all that it later shows counts'
  cure: If it did not start from 0, leave out the first rows with `where`.
rows-kept-in-doubt:
  warning: '{table}: `where` keeps rows whose "{name}" is much like one that it leaves out, or is empty under one'
  cure: If they should go too, add their value to `not`.
rows-left-out:
  warning: '{table}: `where` leaves out the rows with these values of "{name}"'
settings-unused:
  warning: '{file} has faults, so the file is read without it'
  cure: Run `tver check`.
sheet-passed-over:
  warning: '{table}: a sheet is passed over: it is hidden, has no header, or is beside the table''s own'
  cure: If it holds records, name it in a `files` entry.
sheet-passed-over/entries:
  warning: a sheet is named after a table, but its workbook is read by entries alone
  cure: Give it an entry too.
sheets-unread:
  note: no entry reads these sheets
side-by-side:
  error: '{table}: the header {name} stands twice, as when two tables are side by side'
  cure: 'Give each table an entry under `files` in project.yaml, with its columns by letter, like {{at: D}}.'
species-by-default:
  note: 'trees: these species fall to "*", and take the equation {equation} (with their rows): {species}'
statistic:
  note: '{table}: a row of means, minimums or maximums is passed over'
stray-cell:
  warning: '{table}: a cell that stands alone, under no header, is passed over'
subtotal:
  warning: '{table}: a subtotal row is passed over'
table-unread:
  warning: the methodology, with these options, does not read these tables; no figure uses them
too-early:
  error: '{table}: {column} is before {earliest}'
  cure: 'Type the year in four digits: a spreadsheet makes 1967 of the Buddhist year 67.'
too-many-cells:
  error: '{table}: a row has more cells than the header'
  cure: Put quotes around a cell that holds the separator, like "1,234.50", or add the missing header.
total-counts:
  warning: '{table}: a row says total, but is not the sum of the rows above it, so it counts as a record'
  cure: If it is a total, look for a missing or mistyped row, or leave it out with `where` in a `files` entry.
total-differs:
  warning: '{table}: {column} has a total that is not the sum of its rows; the rows count'
  cure: Look for a missing or mistyped row, or correct the total.
unclaimed-file:
  warning: no table claims these files
  cure: Name a file, folder or sheet after its table ({tables}); or give it an entry under `files` in project.yaml,
    which `tver read TABLE FILE --suggest` proposes.
unclaimed-file/component:
  warning: these files are in no component's folder, and are not read
  cure: Move each to inputs/ID/, where ID is its component's, or list that component in project.yaml.
unclaimed-file/not-packed:
  warning: no table reads these files of inputs/, so they are named with their hashes and are not in the package
  cure: A record among them counts in no figure. A file that the verifier should see belongs in evidence/.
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
unit-not-understood:
  error: '{table}: {name} has "{text}" where its unit would be, which is no unit that is known'
  cure: 'State the unit in a `files` entry, like: {name}: {{from: its header, unit: its symbol}}'
unit-not-understood/unconverted:
  warning: '{table}: {name} has "{text}" where its unit would be, which is no unit that is known; its values are
    not converted'
  cure: 'State the unit in a `files` entry, like: {name}: {{from: its header, unit: its symbol}}'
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
units-disagree:
  error: '{table}: {column} has rows whose unit is not the one that its header or entry states'
  cure: Take the unit out of the entry. If the file contradicts itself, ask for a new export.
units-disagree/entry:
  error: '{table}: quantity is stated to be in {unit}, but a row''s unit is {own}'
  cure: Correct the entry.
units-disagree/invoice:
  warning: '{table}: quantity is stated to be in {unit}, but a row''s unit is {own}'
  cure: The row's own unit counts. Check it against the invoice.
units-disagree/stated:
  error: '{table}: the unit of {name} is {first}, but {others}'
  cure: Take the unit out of the entry, since the file's own is converted; or read another column.
unknown-code:
  error: '{table}: {column} is not a word that is known'
  cure: 'Use one of: {codes}; or `map` your own words to them in a `files` entry.'
unlabelled-total:
  error: '{table}: the last row names nothing and equals the sum of the rows above'
  cure: Label it รวม or Total; if it is a record, complete it.
unreadable-file:
  error: 'a file cannot be read: {reason}'
  cure: Close it in other programs, and check its permissions.
unreadable-file/across:
  error: 'a file cannot be read: `across` would make more than the limit of {limit:,} rows'
  cure: Export it in shorter periods.
unreadable-file/binary:
  error: 'a file cannot be read: it is not text, and no workbook either'
  cure: Save it again from the spreadsheet, as "CSV UTF-8".
unreadable-file/columns:
  error: 'a file cannot be read: it has {columns:,} columns, over the limit of {limit}'
  cure: Export it again, with only the columns that are needed.
unreadable-file/encoding:
  error: 'a file cannot be read: its encoding is not {tried}, or it is damaged'
  cure: 'State it in a `files` entry, like `encoding: cp1252`; `tver read TABLE FILE --suggest` proposes one.'
unreadable-file/folder:
  error: 'the folder {folder} cannot be read: {reason}'
  cure: Check its permissions.
unreadable-file/gzip:
  error: 'a file cannot be read: the gzip is damaged or incomplete'
  cure: Copy it again.
unreadable-file/gzip-size:
  error: 'a file cannot be read: it unpacks past its limit of {limit:,} MiB'
  cure: Unpack and split it.
unreadable-file/link:
  error: 'a file cannot be read: it is a broken link, or no ordinary file'
  cure: Remove it.
unreadable-file/long-cell:
  error: 'a file cannot be read: a cell is over the limit of {limit:,} characters'
  cure: Shorten it, or close its quote (").
unreadable-file/nested-column:
  error: 'a file cannot be read: its column {name} holds {kind}'
  cure: Read a column of single values.
unreadable-file/no-sheet:
  error: 'a file cannot be read: none of its sheets is for {table}'
  cure: Name the right table.
unreadable-file/no-table:
  error: 'a file cannot be read: it is a web page or XML with no table in it'
  cure: Open it in Excel, and save it as xlsx.
unreadable-file/open-quote:
  error: 'a file cannot be read: a cell is over the limit of {limit:,} characters'
  cure: Look for a quote (") that is never closed.
unreadable-file/parent-size:
  error: 'a file cannot be read: a parent file may have at most {limit:,} rows'
  cure: Split the survey.
unreadable-file/parquet:
  error: 'a file cannot be read: the Parquet file is damaged ({reason})'
  cure: Copy it again.
unreadable-file/parquet-size:
  error: 'a file cannot be read: it is over the limit of {limit:,} cells'
  cure: Split it.
unreadable-file/sheet-size:
  error: 'a file cannot be read: a sheet is over the limit of {limit:,} cells'
  cure: Export it as CSV.
unreadable-file/size:
  error: 'a file cannot be read: it is over the limit of {limit:,} MiB'
  cure: Split it.
unreadable-file/swallowed:
  error: 'a file cannot be read: a cell has swallowed the rows below it'
  cure: Shorten it, or close its quote (").
unreadable-file/unpacked-size:
  error: 'a file cannot be read: it unpacks past its limit of {limit:,} MiB'
  cure: Save its sheets as CSV.
unreadable-file/web-page-size:
  error: 'a file cannot be read: a web page may be at most {limit} MiB'
  cure: Save it as CSV.
unreadable-file/workbook:
  error: 'a file cannot be read: the workbook is damaged or has a password ({reason})'
  cure: Open it in the spreadsheet, and save it again without a password.
unreadable-file/workbook-size:
  error: 'a file cannot be read: a workbook may be at most {limit} MiB'
  cure: Save its sheets as CSV.
year-missing:
  error: '{table}: {column} has a month with no year'
  cure: 'State it in a `files` entry, like `year: 2567`.'
year-turns:
  error: '{table}: {column} has months that run on past December, so they cannot all be of the entry''s `year`'
  cure: Give each year an entry of its own, or `map` the months to dates with their years.
zones-disagree:
  error: '{table}: the time zone is stated as {stated}, but a header says {found}'
  cure: Correct `timezone`.
evidence-missing:
  warning: '{table} names evidence that is not in evidence/'
  cure: Put the file in the folder evidence/, beside inputs/, or correct its name.
