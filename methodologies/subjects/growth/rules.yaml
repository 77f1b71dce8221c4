topic: Growth

fire-leaves-no-trace:
  confirmable: true
  warning: "burning: a fire covers over {share:.0%} of its land, with no change of stratum and no fall in the stock"
  cure: Make the burnt land a stratum of its own in land_changes, and survey it.
  thresholds:
    share: [0.1, "Of its stratum, or of the project if it names none."]
    days: [90, "The change may be dated this long after the fire, or up to the next survey."]
leaves-unsurveyed:
  warning: land leaves with no survey in the {days} days before, so its whole stock and its avoided loss are taken back
  cure: Add the survey of its stratum, if there was one. Plots are read only if `pools` holds tree.
  thresholds:
    days: [90, "A survey may take this long."]
one-core:
  confirmable: true
  warning: "soil_samples: a rise in soil carbon rests on one core"
  cure: Take several cores in each stratum.
outside-scale/large:
  warning: '{year} comes to {yearly:,.0f} tCO2e a year, but this methodology and scale are for projects above {limit:,.0f}'
  cure: Confirm the project's scale with TGO.
outside-scale/small:
  warning: '{year} comes to {yearly:,.0f} tCO2e a year, but this methodology and scale are for projects of at most
    {limit:,.0f}'
  cure: Confirm the project's scale with TGO.
soil-compacted:
  confirmable: true
  warning: "soil_samples: soil carbon rises through bulk density alone, as when soil is compacted"
  cure: Show the verifier that the cores hold the same mass of soil.
stock-without-plots:
  warning: "carbon_stocks: a project stock is used as given, and rests on no plot"
  cure: Show the verifier the survey that it comes from.
