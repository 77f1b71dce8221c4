topic: Fertilizer

amount-or-rate:
  error: '{table}: a row needs either amount_kg or kg_per_rai, and not both'
  cure: Fill in exactly one of them; 0 states that none was applied.
fertilizer-undated:
  error: 'fertilizer_logs: outside rice, each row needs a date and amount_kg'
  cure: Fill in both; kg_per_rai is for rice only.
field-left-out:
  warning: "fertilizer_logs: a field has no row in {year}, so it is left out of that year's baseline"
  cure: Add its rows if it took part; an amount of 0 states that it used none.
nitrogen-disagrees:
  error: '{table}: n_percent and the formula disagree'
  cure: Correct or empty one of them.
no-nitrogen-content:
  error: '{table}: synthetic or organic fertilizer has no N content'
  cure: Fill in n_percent, or a formula such as 16-20-0.
not-a-formula:
  error: '{table}: the formula is not N-P-K'
  cure: Write it like 16-20-0. If Excel made a date of it, format the column as text and type it again.
short-history:
  warning: the baseline period holds {years:.2f} years of fertilizer history, and TGO asks for {wanted:g}
  cure: Lengthen baseline_period and add its records.
urea-not-typed:
  confirmable: true
  warning: "{table}: a fertilizer with urea's nitrogen is not typed as urea, so its CO2 is not counted"
  cure: Make its type urea.
  thresholds:
    n_percent: [45, "Urea has 46%, and no other common fertilizer over 35%."]
