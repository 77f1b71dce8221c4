topic: Input files and corrections

absent-with-records:
  error: '`absent` in project.yaml names {source}, but there are records of it'
  cure: Take it out of `absent`.
broken-polygon:
  error: "boundaries: a polygon crosses itself or is broken, so it has no sure area"
  cure: Redraw it at the place named, or mend it in QGIS with Fix geometries.
broken-polygon/unreadable:
  error: "boundaries: a feature has no outline, or one that is not a closed ring of at least three corners"
  cure: Redraw it, or delete it.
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
columns-unread:
  note: '{table}: these columns are not read: {names}'
confirmed:
  note: 'confirmed: {finding}'
  cure: '{reason}'
confirmed-has-rows:
  warning: '`confirmed` names {name}, whose findings have rows, so it does not lift them'
  cure: Confirm those rows in `corrections`.
correction-column:
  error: 'corrections: {file} has no one column {name}{hint}'
  cure: 'Name one of the file''s headers: {choices}.'
correction-file:
  error: 'corrections: no table is read from {file}{hint}'
  cure: Name the file and its sheet as findings do, from inputs/.
correction-file/sheet:
  error: 'corrections: several sheets of {file} are read'
  cure: Name one in `sheet`.
correction-row/missing:
  error: 'corrections: {file} has no such row under its header'
  cure: Give the number that a spreadsheet shows.
correction-slid:
  error: 'corrections: {place} holds "{found}" in {name}, and no longer "{was}"'
  cure: The file has changed. Find the row again, and correct or delete the correction.
correction-twice:
  error: 'corrections: two rows replace the same cell'
  cure: Keep one of them.
dates-across:
  error: '{table}: months or dates run across the columns'
  cure: Leave the file as it is. {advice}
empty-file:
  error: '{table}: a file is empty'
  cure: 'Give it a header row, even with no records: {wanted}.'
entry-matches-nothing/parent:
  error: no file {path} lies beside {beside}
  cure: Correct it.
entry-matches-nothing/path:
  error: no file matches {path}{hint}
  cure: 'Correct it: it starts inside inputs/ (or a component''s folder there), and * stands for any part of a name.'
entry-matches-nothing/sheet:
  error: no sheet of {path} is {name}{hint}
  cure: 'It has: {choices}.'
error-cell:
  error: '{table}: {column} holds a spreadsheet error'
  cure: Mend the formula, or type the value.
error-cell/where:
  error: '{table}: "{name}" holds a spreadsheet error, so `where` cannot judge the row'
  cure: Open the workbook, mend the formula and save it.
evidence-missing:
  warning: '{table} names evidence that is not in evidence/'
  cure: Put the file in the folder evidence/, beside inputs/, or correct its name.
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
latitude-longitude-swapped:
  error: "boundaries: a latitude is over 90 degrees, so latitude and longitude seem to be swapped"
  cure: Put the longitude first, as in 100.5, 13.7.
no-coordinate-system:
  error: the map file states no coordinate system, or its coordinates do not fit the one that it states
  cure: Add a shapefile's .prj, or save the file again with its system, such as WGS 84 or UTM zone 47N.
no-settings:
  error: 'projects/{project}/{file} cannot be read: {reason}'
  cure: '`tver init` writes one.'
not-a-polygon:
  note: "boundaries: points and lines are passed over"
not-accounted:
  error: '{source} is not accounted for, and missing is never read as zero'
  cure: In {folder}/, add {wanted}; or, if there is none, list {source} under `absent` in project.yaml.
nothing-filled-in:
  error: there are no records yet
  cure: First fill in {tables}, in inputs/. Then run `tver check` again.
over-limit/files:
  error: inputs/ or evidence/ holds more than the limit of {limit:,} files
  cure: Join them into fewer.
settings-unused:
  warning: '{file} has faults, so the file is read without it'
  cure: Run `tver check`.
sheet-passed-over:
  warning: '{table}: a sheet is passed over: it is hidden, has no header, or is beside the table''s own'
  cure: If it holds records, name it in a `files` entry.
sheet-passed-over/entries:
  warning: a sheet is named after a table, but its workbook is read by entries alone
  cure: Give it an entry too.
side-by-side:
  error: '{table}: the header {name} stands twice, as when two tables are side by side'
  cure: 'Give each table an entry under `files` in project.yaml, with its columns by letter, like {{at: D}}.'
stated-none:
  warning: '{table} has a header and no rows, which states that the project has no {source}'
  cure: If that is so, list it under `absent` in project.yaml.
table-missing:
  error: '{table} is needed, and no file or sheet holds it'
  cure: 'Add {folder}/{table}.csv, or a sheet of that name in a workbook there. For a file of another name or
    layout, run: tver read {table} FILE --suggest'
total-counts:
  warning: '{table}: a row says total, but is not the sum of the rows above it, so it counts as a record'
  cure: If it is a total, look for a missing or mistyped row, or leave it out with `where` in a `files` entry.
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
unknown-reference:
  error: '{table}: a row names a {names} that {parent} does not have'
  cure: 'Correct it, or add it to {parent}. Ids are text: 007 is not 7.'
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
unreadable-file/map:
  error: "the map file cannot be read: {reason}"
  cure: Save it again from the program that made it.
unreadable-file/nested-column:
  error: 'a file cannot be read: its column {name} holds {kind}'
  cure: Read a column of single values.
unreadable-file/no-map:
  error: the map file holds no polygon
  cure: Save the land's polygons as GeoJSON, KML, KMZ, GeoPackage, a shapefile or its zip.
unreadable-file/no-sheet:
  error: 'a file cannot be read: none of its sheets is for {table}'
  cure: Name the right table.
unreadable-file/no-table:
  error: 'a file cannot be read: it is a web page or XML with no table in it'
  cure: Open it in Excel, and save it as xlsx.
unreadable-file/not-a-map:
  error: the file does not hold what its ending {ending} says
  cure: Save the land's polygons as GeoJSON, KML, KMZ, GeoPackage, a shapefile or its zip.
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
unreadable-file/shapefile:
  error: the shapefile lacks its {endings}
  cure: Copy all the files of the shapefile, or zip them together.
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
