topic: "Plausibility: land"
confirmable: true

plot-vanishes:
  row_stands_for_more: true
  error: "plots: a plot is missing from the next survey of its stratum, in which others are measured again"
  cure: List it, with no trees if they died. If its land left or changed stratum, say so in land_changes.
  thresholds:
    days: [90, "A survey may take this long."]
plots-leave-with-little-land:
  warning: "plots: far more of a stratum's plots are dropped than of its land leaves or changes stratum"
  cure: Show the verifier that they lie on that land, or list them again.
  thresholds:
    times: [4, "The plots' share over the land's. One plot in four may well lie on a tenth of the land."]
new-plots:
  warning: "plots: a survey has plots that its stratum did not have before"
  cure: Show the verifier how they were placed.
plot-measured-twice:
  warning: "plots: a plot is measured again within {days} days, which makes a survey of its own"
  cure: If it was one visit, give the plot and all its trees one date.
  thresholds:
    days: [30, "Trees do not grow measurably in this time."]
zero-after-planting:
  error: "carbon_stocks: a stratum's trees open at 0 over {years} years after planting, so all that stands would be growth"
  cure: State the stock that stood then, or correct `planted`.
  thresholds:
    years: [2, "Until then, seedlings may be too thin to count."]
fire-leaves-no-trace:
  warning: "burning: a fire covers over {share:.0%} of its land, with no change of stratum and no fall in the stock"
  cure: Make the burnt land a stratum of its own in land_changes, and survey it.
  thresholds:
    share: [0.1, "Of its stratum, or of the project if it names none."]
    days: [90, "The change may be dated this long after the fire, or up to the next survey."]
fire-leaves-no-trace/count:
  warning: "burning: a fire covers a large part of the parcels, and no count falls"
  cure: Count the trees on the burnt parcels again.
count-falls:
  warning: "tree_counts: a parcel's count falls by over {share:.0%}, and what the lost trees had earned is not taken back"
  cure: Tell the verifier what became of them.
  thresholds:
    share: [0.2, "Of its highest earlier count. It is more than ordinary mortality."]
one-core:
  warning: "soil_samples: a rise in soil carbon rests on one core"
  cure: Take several cores in each stratum.
soil-compacted:
  warning: "soil_samples: soil carbon rises through bulk density alone, as when soil is compacted"
  cure: Show the verifier that the cores hold the same mass of soil.
one-title-two-ids:
  warning: "field_seasons: one land_title and place stands under two ids in one season"
  cure: Delete the copy, or add the fields' boundaries.
larger-than-its-boundary:
  error: land is stated over {share:.0%} larger than its polygons
  cure: Correct its area_rai, or its polygons.
  thresholds:
    share: [0.05, "A boundary walked with a phone is good to about this."]
polygons-overlap:
  row_stands_for_more: true
  error: polygons that are in use at the same time overlap by over {share:.0%} of the smaller
  cure: Correct them, so that no land counts twice.
  thresholds:
    share: [0.02, "Neighbours that are drawn by hand share slivers."]
land-without-polygon:
  warning: land has no polygon in `boundaries`, so its area is not checked
  cure: Add a polygon whose field_id, stratum, parcel or name is its id.
polygon-without-land:
  warning: "boundaries: a polygon names no land in {table}, so nothing is checked against it"
  cure: Give it a field_id, stratum, parcel or name that is its land's id.
outside-thailand:
  warning: "boundaries: a polygon lies outside Thailand"
  cure: Check its coordinates, and the file's coordinate system.
