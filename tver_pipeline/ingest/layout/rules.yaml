topic: Headers, layouts and entries

another-measure:
  warning: '{table}: {name} is read from a header that says {word}, and is converted from {sibling}'
  cure: If it is {sibling}, write that name in place of {name}.
another-measure/vague:
  warning: '{table}: {name} is read from a header that often means {sibling}; it is taken as the entry says'
  cure: If it is {sibling}, write that name in place of {name}.
header-again:
  warning: '{table}: a repeated header row is passed over'
merged-amount:
  warning: '{table}: a row shares a merged amount with the row above, where it is read once'
parent-key-twice:
  error: two rows of a parent file have the same key
  cure: Name more columns in `on`.
rows-kept-in-doubt:
  warning: '{table}: `where` keeps rows whose "{name}" is much like one that it leaves out, or is empty under one'
  cure: If they should go too, add their value to `not`.
rows-left-out:
  warning: '{table}: `where` leaves out the rows with these values of "{name}"'
sheets-unread:
  note: no entry reads these sheets
statistic:
  note: '{table}: a row of means, minimums or maximums is passed over'
stray-cell:
  warning: '{table}: a cell that stands alone, under no header, is passed over'
subtotal:
  warning: '{table}: a subtotal row is passed over'
table-unread:
  warning: the methodology, with these options, does not read these tables; no figure uses them
unit-not-understood:
  error: '{table}: {name} has "{text}" where its unit would be, which is no unit that is known'
  cure: 'State the unit in a `files` entry, like: {name}: {{from: its header, unit: its symbol}}'
unit-not-understood/unconverted:
  warning: '{table}: {name} has "{text}" where its unit would be, which is no unit that is known; its values are
    not converted'
  cure: 'State the unit in a `files` entry, like: {name}: {{from: its header, unit: its symbol}}'
zones-disagree:
  error: '{table}: the time zone is stated as {stated}, but a header says {found}'
  cure: Correct `timezone`.
