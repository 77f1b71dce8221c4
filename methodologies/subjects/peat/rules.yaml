topic: Peat events

baseline-logging:
  error: '{table}: logging is not allowed in the baseline'
  cure: Delete the row, or make it a project row.
burn-depth-unused:
  warning: '{table}: this event''s burn_depth_m is not counted: only a fire, or a baseline clearing, burns peat'
  cure: If peat burnt, add a row with event fire.
drainage-without-land-use:
  error: '{table}: a drainage has no land_use, which sets its emissions'
  cure: 'Fill in one of: {choices}.'
peat-fire-without-depth:
  error: "peat_events: a project's fire has no burn_depth_m"
  cure: Fill in how deep the peat burnt; 0 states that it did not.
