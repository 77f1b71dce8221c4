topic: Rice

drainage-downgraded:
  warning: water_levels do not support the drainage claimed, so a wetter regime is used
  cure: Add the missing readings, if there are any.
drainage-unproven:
  warning: drainage is taken as claimed in project_water, with no water_levels to show it
  cure: 'TGO allows multiple drainage only if the water fell 10–15 cm below the surface: keep the evidence.'
fertilizer-without-field:
  error: 'fertilizer_logs: for rice, each row needs its field_id and season'
  cure: Fill in both.
field-without-fertilizer:
  confirmable: true
  warning: "a field-season has no rows in fertilizer_logs, though others have, so its N2O is not counted"
  cure: Add its rows for both scenarios; an amount of 0 states that there was none.
gas-not-measured:
  error: 'chamber_samples: {gas} is to be measured, and a sample has no value for it'
  cure: Fill it in, or choose another approach for this gas.
low-fit:
  warning: 'chamber_samples: {scenario} closures have an R² below {least:g} for {gas}; they are kept'
  cure: Check those chambers for leaks.
manure-without-nitrogen:
  warning: 'amendments: manure or compost has no organic row in fertilizer_logs, so its N2O is not counted'
  cure: Add a row of type organic with its N content.
methane-below-default:
  confirmable: true
  warning: "model_outputs: the default factor gives a project field over {times} times its modelled methane, in kg"
  cure: Check its unit and its decimal point.
  thresholds:
    times: [30, "Draining, after a year without rice, leaves about a third by IPCC's factors."]
methane-beyond-default:
  confirmable: true
  warning: "methane, in kg, is over {times} times what the default factor gives"
  cure: "Check the units: tonnes in model_outputs, and ppm and cm in chamber_samples."
  thresholds:
    times: [10, "Fresh straw on land that was already flooded gives about this much by IPCC's factors."]
methane-far-beyond-default:
  confirmable: true
  error: "methane, in kg, is over {times} times what the default factor gives"
  cure: "Check the units: tonnes in model_outputs, and ppm and cm in chamber_samples."
  thresholds:
    times: [100, "That is more carbon than the crop holds."]
model-row-missing:
  error: a field-season has no {scenario} {name} in model_outputs
  cure: Add the model's result for it.
one-sampling:
  error: 'chamber_samples: a plot was sampled on one day only, which gives no total for the season'
  cure: Add its other days, or check its name.
one-title-two-ids:
  confirmable: true
  warning: "field_seasons: one land_title and place stands under two ids in one season"
  cure: Delete the copy, or add the fields' boundaries.
planted-before-crediting:
  warning: 'field_seasons: a season was planted before crediting began; it counts in full, as its harvest is inside'
  cure: Confirm with the verifier that it may be credited.
project-rows-missing:
  error: a field-season has baseline rows in {table} and no project rows
  cure: Add its project rows to {table}; an amount of 0 states that there was none.
project-sampling-short:
  error: 'chamber_samples: a project plot''s sampling spans under {share:.0%} of the longest baseline plot''s'
  cure: 'Add its missing days: days left out would pass for a reduction.'
sampling-gap:
  warning: 'chamber_samples: more than {days:g} days pass between two samplings of a plot'
sampling-misses-ends:
  warning: 'chamber_samples: a plot''s sampling misses an end of the season by more than {days:g} days'
  cure: Check the dates against the fields' planting and harvest.
sampling-outside-season:
  warning: 'chamber_samples: a plot''s sampling runs past an end of the season by more than {days:g} days'
  cure: Check the dates against the fields' planting and harvest.
too-few-replicates:
  error: a stratum has fewer than {fewest:g} {scenario} plots in chamber_samples for a season
  cure: Add the other plots' samples; each field needs its stratum.
wetter-than-the-plots:
  warning: "field_seasons: a field is wetter than the driest regime claimed in its stratum, so it takes the baseline's factor"
  cure: Give such fields a stratum, and project plots, of their own.
