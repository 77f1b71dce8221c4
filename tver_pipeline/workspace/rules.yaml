topic: project.yaml

baseline-overlaps:
  error: the baseline period must end before crediting starts on {start}
  cure: Correct its end.
component-starts-too-late:
  error: component {name} starts after the crediting period ({crediting})
  cure: Correct its `start`.
component-twice:
  error: two components are called {name}
  cure: Rename one, and its folder in inputs/.
invalid-setting:
  error: '{reason}'
  cure: '{advice}'
invalid-setting/across-text:
  error: '{name} is not a number, so it cannot take the cells'
  cure: Correct the entry.
invalid-setting/across-twice:
  error: '{name} comes from `across`, so under `columns` it may have only `map` or `unit`'
  cure: Correct the entry.
invalid-setting/bound:
  error: '`{key}` must be {bound}'
  cure: Correct it. {advice}
invalid-setting/choice:
  error: '`{key}` cannot be {given}{hint}'
  cure: 'Choose from: {choices}.'
invalid-setting/entry-table:
  error: the entry is for {named}, not {table}
  cure: Correct one of the two.
invalid-setting/form:
  error: '`{key}` is not written in the form that it needs'
  cure: '{advice}'
invalid-setting/key:
  error: unknown key `{key}`{hint}
  cure: 'The keys here are: {choices}.'
invalid-setting/layout-table:
  error: the layout {layout} gives {gives}, not {table}
  cure: Correct one of the two.
invalid-setting/methodology-and-components:
  error: '`components` stands in place of `methodology`, and both are given'
  cure: Take `methodology` out, and give each component its own.
invalid-setting/missing:
  error: '`{key}` is missing'
  cure: Add it. {advice}
invalid-setting/no-path:
  error: '`path` is missing'
  cure: 'Add it, like: path: portal/*.csv'
invalid-setting/no-unit:
  error: '{name} takes no unit'
  cure: Correct the entry.
invalid-setting/parent-files:
  error: the parent {path} matches {count} files
  cure: Name one.
invalid-setting/parent-sheets:
  error: the parent has {count} such sheets
  cure: 'Name one under `parent`, like `sheet: {first}`.'
invalid-setting/sum-or-join:
  error: '{name} cannot be made so: `sum` is for numbers, and `join` for text and times'
  cure: Correct the entry.
invalid-setting/too-long:
  error: '`{key}` is over the limit of {limit:,} items'
  cure: Join some.
invalid-setting/unit:
  error: '{name} is in {own}, which {unit} cannot be turned into'
  cure: Correct the entry.
invalid-setting/unit-column:
  error: '`unit` here names a column of units'
  cure: 'Give one unit with its number, like: weight_t: {{from: Net, unit: kg}}'
key-twice/parameter:
  error: '{name} is stated under two names'
  cure: Keep one of them.
key-twice/setting:
  error: '`{key}` stands twice'
  cure: Keep one of them.
left-to-choose:
  error: '{mark} is still to be filled in'
  cure: The comment beside it says how.
name-taken:
  error: '{name} is one of the built-in equations'
  cure: Rename yours.
names-differ-in-case:
  error: the equations {name} and {other} differ only in capitals, so the workbook cannot tell them apart
  cure: Rename one.
no-baseline-period:
  error: '`baseline_period` is needed, since {reason}'
  cure: 'Add it like: baseline_period: {{start: ..., end: ...}}'
no-periods:
  error: '`monitoring_periods` is missing'
  cure: 'Write yearly, quarterly or monthly, or list them like: - {{id: MP1, start: ..., end: ...}}'
no-periods/word:
  error: '`{word}` is not a kind of period{hint}'
  cure: 'Write yearly, quarterly or monthly, or list them like: - {{id: MP1, start: ..., end: ...}}'
no-projects:
  error: no project in {folder}
  cure: Name the workspace with -w DIR, start a project with `tver init`, or try `tver demo`.
option-missing:
  error: 'the option {name} is required: {meaning}'
  cure: 'Add `{name}:` under `options`, with one of: {choices}.'
option-must-hold:
  error: '{name} must hold {choice}: without it, the project would earn whether or not its trees live'
  cure: Add {choice} to the list.
out-of-range:
  error: '{name} is {value:.12g}, outside its range of {least:g} to {most:,.12g}'
  cure: Check its unit ({unit}).
out-of-range/share:
  error: '{name} is {value:.12g}, outside its range of {least:g} to {most:,.12g}'
  cure: 'A share is written as a fraction: 15% is 0.15.'
over-limit/periods:
  error: '{count:,} periods are over the limit of {limit:,}'
  cure: Check the crediting period's years.
parameter-unused:
  warning: '{name} is stated, but the options chosen do not use it'
period-outside:
  error: period {period} ({window}) leaves the crediting period ({crediting})
  cure: Correct its dates.
period-twice:
  error: two periods are called {period}
  cure: Rename one.
periods-apart:
  warning: no period covers the days between {earlier} and {later}, so they earn nothing, and a loss in them is owed
  cure: Start each on the day after the last ends.
periods-overlap:
  error: periods {earlier} and {later} overlap from {shared}
  cure: Start each on the day after the last ends.
term-too-long:
  warning: the crediting period is longer than TGO's usual term of {years} years
  cure: Show the verifier the term that TGO registered, or its renewal.
threshold-loosened:
  warning: '{name} is stated as {value:g} in place of {default:g}, which loosens the test of a condition'
  cure: Show the verifier why, or take it out of `parameters`.
unknown-methodology:
  error: unknown methodology {name}{hint}
  cure: '`tver methodologies` lists them.'
unknown-name:
  error: unknown {kind} {name}{hint}
  cure: 'Choose from: {choices}.'
unknown-name/layout:
  error: unknown layout {name}{hint}
  cure: 'Choose from: {choices}.'
unknown-name/many:
  error: unknown {kind} {name}{hint}
  cure: '`tver methodologies NAME` lists them.'
unknown-name/no-table:
  error: '`table` is missing'
  cure: 'Choose from: {choices}.'
unknown-name/none:
  error: unknown {kind} {name}{hint}
  cure: There is no {kind} to choose here.
unknown-name/rule:
  error: '{name} is no test of plausibility, so it cannot be confirmed{hint}'
  cure: Use the name in brackets after the finding. docs/reference/rules.md lists those that can be confirmed.
unreadable-settings/aliases:
  error: '{file} cannot be read: it is too large once its aliases are followed'
  cure: Write the values out.
unreadable-settings/depth:
  error: '{file} cannot be read: it is nested past the limit of {limit} levels'
  cure: Close the brackets.
unreadable-settings/empty:
  error: '{file} cannot be read: it holds no `key: value` lines'
  cure: Start from the file that `tver init` writes.
unreadable-settings/encoding:
  error: '{file} cannot be read: its encoding is not known'
  cure: Save it as UTF-8.
unreadable-settings/size:
  error: '{file} cannot be read: it is over the limit of {limit:,} bytes'
  cure: Records belong in inputs/.
unreadable-settings/syntax:
  error: '{file} cannot be read: it is not YAML ({reason})'
  cure: Indent with spaces, put a space after each colon, and quote text that holds a colon, a comma, * or [ ].
unsafe-id:
  error: '{name} cannot be a {kind}''s id'
  cure: 'An id has at most {limit} characters, none of / \ : * ? " < > |, and neither starts nor ends with a dot
    or a space.'
