topic: Chambers

chamber-vanishes:
  confirmable: true
  warning: "chamber_samples: a chamber is no longer sampled, though others of its plot are"
  cure: Add its later samples, or leave it out of the whole season.
  thresholds:
    days: [10, "One missed weekly sampling at the end is no vanishing."]
negative-concentration:
  confirmable: true
  warning: "{table}: negative concentrations are kept, as a calibration offset does not change a slope"
no-chamber-size:
  error: '{table}: the chamber''s size is missing'
  cure: Fill in height_cm, or both volume_l and area_m2.
too-few-samples:
  error: '{table}: a closure has fewer than {fewest} samples, too few for a slope'
  cure: Add its other samples, or check its plot, date and chamber.
