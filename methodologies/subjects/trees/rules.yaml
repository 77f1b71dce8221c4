topic: Trees

joined-twice:
  error: "tree_counts: a parcel has two different days in `joined`"
  cure: Keep one. Give land that joined later a parcel of its own.
measure-missing:
  error: 'trees: a live stem has no {column}, which its equation needs'
  cure: Fill in {column}, or choose another equation.
plot-area-changes:
  confirmable: true
  warning: "{table}: a plot's area differs between censuses, which changes its carbon per rai"
  cure: Check the area and its unit.
plot-area-changes/subplot:
  confirmable: true
  warning: "{table}: a plot's sapling_area_m2 differs between censuses, which changes its saplings per rai"
  cure: Check it at each census. An empty cell means the whole plot.
plot-measured-twice:
  confirmable: true
  warning: "plots: a plot is measured again within {days} days, which makes a survey of its own"
  cure: If it was one visit, give the plot and all its trees one date.
  thresholds:
    days: [30, "Trees do not grow measurably in this time."]
plot-was-empty:
  confirmable: true
  warning: "plots: a plot has no trees at one census and grown ones at the next, all of which count as growth"
  cure: Add its missing rows to `trees`.
  thresholds:
    cm: [3, "Of diameter, for each year between. Few seedlings thicken faster."]
stem-changes-equation:
  confirmable: true
  warning: "{table}: a tagged stem has another equation than at its other census, which can pass for growth"
  cure: Give it one equation throughout.
stem-jumps:
  confirmable: true
  warning: "{table}: a tagged stem has thickened by over {cm} cm a year since its last census"
  cure: Check both measurements, and that a girth is not given as a diameter.
  thresholds:
    cm: [10, "The fastest plantation species add about 5."]
stem-jumps/height:
  confirmable: true
  warning: "{table}: a tagged stem has grown by over {m} m a year since its last census"
  cure: Check both measurements.
  thresholds:
    m: [6, "Young eucalyptus comes near it."]
stem-too-slender:
  confirmable: true
  warning: "{table}: a tree over {m} m is more than {times} times as tall as it is thick"
  cure: Check the decimal points of dbh_cm and height_m.
  thresholds:
    times: [300, "A tree so slender would not stand. Bamboo, palms and lianas are passed."]
    m: [8, "Saplings in a thicket can be more slender."]
stem-too-stout:
  confirmable: true
  warning: "{table}: a live stem is less than {times} times as tall as it is thick"
  cure: Check that dbh_cm is a diameter in cm, not a girth or millimetres.
  thresholds:
    times: [10, "Forest trees are usually 30 to 150 times as tall as they are thick."]
stratum-beyond-its-plots:
  confirmable: true
  warning: "plots: a stratum is over {times:,} times as large as its plots together"
  cure: Check that the stratum is in rai and the plots are in square metres.
  thresholds:
    times: [10000, "TGO's rule of thumb samples 1%, and this is a hundredth of that."]
stratum-without-trees:
  error: 'plots: none of a stratum''s plots has a row in `trees` at this census'
  cure: Add its trees. For bare land, delete the plots and state a stock of 0 in carbon_stocks.
subplot-too-large:
  error: "plots: sapling_area_m2 is larger than its plot"
  cure: Check both areas and their units.
tag-twice:
  error: '{table}: one tag stands twice in a plot and census'
  cure: Delete the copy, or number the stems of one tree in a column `stem`.
too-few-plots:
  warning: 'the plots of {census} meet none of TGO''s sampling rules: as little as {sampled:.2%} of a stratum is
    sampled, and the precision is {precision}'
  cure: Add plots at the next census.
unknown-code:
  error: '{table}: {column} is not a word that is known'
  cure: 'Use one of: {codes}; or `map` your own words to them in a `files` entry.'
unknown-code/equation:
  error: 'trees: an equation is not known'
  cure: 'Use one of: {choices}; or add your own under `allometry` in project.yaml.'
