topic: Calculating

above-estimate:
  confirmable: true
  warning: "the net of {year}, {net:,.1f} tCO2e, is over {share:.0%} above its share of the estimate, {expected:,.1f}"
  cure: Check the units of what earns most, and show the verifier why it rose.
  thresholds:
    share: [0.15, "At this rise, TGO has a Premium project validated again."]
month-cut:
  error: '{table}: a row stands for a whole month, and the period {window} begins or ends inside it'
  cure: Split the row by day, or move the period's bound to the end of the month.
no-buffer:
  warning: no buffer is given, so the ledger withholds none from `issuable`
  cure: State {parameter} under `parameters` once the verifier has set it.
no-value:
  error: '{symbol} ({meaning}) cannot be calculated for {window}'
  cure: Look for an empty cell, a 0 or a huge value among its inputs.
parameter-missing:
  error: '{name} ({meaning}) is needed, and has no default'
  cure: 'State it in project.yaml under `parameters`, like {name}: {{value: ..., source: ...}}. Where to find it:
    {source}.'
parameter-missing/year:
  error: '{name} has no entry in `by_year` for {year} or earlier'
  cure: 'State it in project.yaml under `parameters`, like {name}: {{value: ..., source: ...}}. Where to find it:
    {source}.'
parameter-starts-later:
  warning: '{name} has no entry in `by_year` for {year} or earlier, so its default is used'
reconstructed:
  warning: 'the result uses reconstructed equations, which may not be TGO''s: {parts}'
  cure: Have the verifier check them against TGO's document.
unconfirmed:
  warning: 'unconfirmed defaults are used: {defaults}'
  cure: Check them against TGO's document, and state them under `parameters`.
