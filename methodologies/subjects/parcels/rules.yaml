topic: Land over time

change-to-itself:
  error: "land_changes: land moves to the stratum that it is in"
  cure: Name its new stratum, or leave to_stratum empty if it leaves the project.
more-than-the-stratum:
  error: "land_changes: more land moves than its stratum has on that day"
  cure: Correct the area or the date.
new-plots:
  confirmable: true
  warning: "plots: a survey has plots that its stratum did not have before"
  cure: Show the verifier how they were placed.
new-stratum-has-area:
  error: "strata: a stratum that gets its land from land_changes has an area of its own, which would count twice"
  cure: Set its area_rai to 0.
new-stratum-keeps-dates:
  warning: "strata: a new stratum's `{name}` is not used, since land keeps the date that it had"
  cure: Leave it empty.
plot-vanishes:
  confirmable: true
  row_stands_for_more: true
  error: "plots: a plot is missing from the next survey of its stratum, in which others are measured again"
  cure: List it, with no trees if they died. If its land left or changed stratum, say so in land_changes.
  thresholds:
    days: [90, "A survey may take this long."]
plots-leave-with-little-land:
  confirmable: true
  warning: "plots: far more of a stratum's plots are dropped than of its land leaves or changes stratum"
  cure: Show the verifier that they lie on that land, or list them again.
  thresholds:
    times: [4, "The plots' share over the land's. One plot in four may well lie on a tenth of the land."]
