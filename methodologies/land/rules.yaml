topic: Forestry and farming methodologies

count-falls:
  confirmable: true
  warning: "tree_counts: a parcel's count falls by over {share:.0%}, and what the lost trees had earned is not taken back"
  cure: Tell the verifier what became of them.
  thresholds:
    share: [0.2, "Of its highest earlier count. It is more than ordinary mortality."]
count-rises:
  confirmable: true
  warning: "tree_counts: a parcel has more trees than at an earlier count"
  cure: Added trees need TGO's acceptance; seedlings, nipa and bamboo are not counted.
fire-leaves-no-trace/count:
  confirmable: true
  warning: "burning: a fire covers a large part of the parcels, and no count falls"
  cure: Count the trees on the burnt parcels again.
more-than-stands/forest:
  confirmable: true
  error: "by {end}, ARC avoids the loss of {lost:.0%} of the stock that stands"
  cure: "ARC is a share a year: 0.63% is 0.0063."
more-than-stands/peat:
  confirmable: true
  error: "peat_events: the baseline burns or clears more carbon than stands in its stratum"
  cure: biomass_tc_per_rai is for one rai. Correct it, or the stratum's.
  thresholds:
    times: [3, "An event's land may be so much denser than its stratum, while all events together hold no more than the stratum."]
nitrogen-does-not-fall:
  warning: synthetic N is {now:,.3f} t a year in {year}, against {before:,.3f} in the baseline; the methodology
    asks for a fall of at least {fall:.0%}
no-closing-count:
  error: 'tree_counts: a parcel has no count on or after {end}'
  cure: Add its count (0 if it left the project), or end the monitoring period earlier.
not-planted:
  error: 'strata: the soil pool gains carbon from planting, and a stratum has no `planted` date'
  cure: Fill it in, or leave soil out of the option `pools`.
one-plot:
  error: 'plots: a stratum has one plot at a census, so its sampling error is unknown'
  cure: Add a plot, or merge the stratum with another.
parcel-too-large:
  error: 'tree_counts: a counted parcel may be at most {most:g} rai'
  cure: 'Measure the trees in plots instead, with `approach: measured`.'
plots-are-not-remeasured:
  warning: the stocks of {first} and {last} are not of the same plots, so the deduction takes them as independent
plots-are-remeasured:
  warning: two surveys have the same plots, and the deduction takes them as independent samples
  cure: "`sampling: remeasured` under `options` compares them plot by plot, which usually deducts less."
project-too-large:
  error: the parcels come to {area:,g} rai, over the {most:,g} that may be counted
  cure: 'Measure the trees in plots instead, with `approach: measured`.'
stock-without-uncertainty:
  warning: "carbon_stocks: a tree stock has no uncertainty_percent, so nothing is deducted for its error"
  cure: Fill it in from the survey.
too-small:
  warning: the project has {rai:g} rai, and FOR-01 asks for at least {least:g}
