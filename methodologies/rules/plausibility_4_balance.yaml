topic: "Plausibility: balance"
confirmable: true

over-capacity:
  error: "meter_logs: {meter} passes up to {highest:,.6g}, over {times} times its capacity of {capacity:,.10g}"
  cure: Check the meter's unit, kind, multiplier and capacity. Readings in kW need the kind rate.
  thresholds:
    times: [1.2, "Plants run somewhat over their nameplate, and panels do at the edge of a cloud."]
solar-at-night:
  error: "meter_logs: the solar meter {meter} shows output in {count:,} nights"
  cure: &night Check the log's time zone, and that no generator or battery feeds the meter.
  thresholds:
    nights: [3, "Fewer get a warning."]
    dusk: [20, "O'clock. All Thailand is dark by then."]
    dawn: [5, "O'clock. The sun is nowhere up before."]
    share: [0.02, "Of its usual daily peak. Less is an inverter's noise."]
solar-at-night/once:
  warning: "meter_logs: the solar meter {meter} shows output at night"
  cure: *night
check-meter-disagrees:
  warning: "meters: a check meter and its main meter differ by more than their two accuracies; the main meter counts"
  cure: Have both calibrated, and check their multipliers.
  thresholds:
    times: [1, "Of the two accuracies together, in any month."]
    accuracy_percent: [2, "For a meter that states none."]
output-beyond-fuel:
  error: "the output of {year} is {ratio:,.2f} times the energy of its fuel"
  cure: &fuel Add the missing invoices, and check the units of the fuel and the meters.
  thresholds:
    times: [1.5, "No stockpile explains so much."]
output-near-fuel:
  warning: "the output of {year} is {ratio:,.2f} times the energy of its fuel"
  cure: *fuel
  thresholds:
    times: [1.1, "A condensing boiler gives up to this much of the net calorific value."]
fuel-beyond-output:
  warning: "the baseline's fuel holds {ratio:,.0f} times the energy of its output"
  cure: Check the units of the fuel and the meters.
  thresholds:
    times: [10, "The poorest plants turn a tenth of their fuel into output."]
fuel-falls-far:
  warning: "fuel per output is {fall:.0%} below the baseline's in {year}"
  cure: "Show that no invoice is missing, and that no biomass is burnt: it leaves no fossil invoice."
methane-beyond-source/wastewater:
  warning: "the methane flared in {year} is {ratio:,.2f} times all that the wastewater can give"
  cure: Check the flare meter's unit. If it reads biogas, give ch4_percent.
  thresholds:
    times: [1, "Of the whole potential, before MCF."]
methane-beyond-source/herd:
  warning: "the power of {year} needs {ratio:,.2f} times all the methane that the herd's manure can give"
  cure: Check the meter's unit, the head in livestock, and that no other fuel runs the generator.
  thresholds:
    times: [1, "Of the whole potential, before MCF."]
no-methane-destroyed:
  warning: "meters: the flare destroyed no methane in {year}, though wastewater was treated"
  cure: Add its readings, or say where the methane went with the option methane_used_for.
cod-mean-earns-more:
  warning: "the plain mean of COD earns {more:,.1f} tCO2e more in {year} than the flow-weighted one"
  cure: "Add `cod_mean: flow_weighted` under `options`."
  thresholds:
    share: [0.05, "Of the flow-weighted net. It is the usual limit of what is material."]
cod-rises:
  warning: "{table}: a sample has more COD coming out than going in"
  cure: Check that the two are not swapped.
more-than-stands/forest:
  error: "by {end}, ARC avoids the loss of {lost:.0%} of the stock that stands"
  cure: "ARC is a share a year: 0.63% is 0.0063."
more-than-stands/peat:
  error: "peat_events: the baseline burns or clears more carbon than stands in its stratum"
  cure: biomass_tc_per_rai is for one rai. Correct it, or the stratum's.
  thresholds:
    times: [3, "An event's land may be so much denser than its stratum, while all events together hold no more than the stratum."]
stratum-beyond-its-plots:
  warning: "plots: a stratum is over {times:,} times as large as its plots together"
  cure: Check that the stratum is in rai and the plots are in square metres.
  thresholds:
    times: [10000, "TGO's rule of thumb samples 1%, and this is a hundredth of that."]
methane-far-beyond-default:
  error: "methane, in kg, is over {times} times what the default factor gives"
  cure: &units "Check the units: tonnes in model_outputs, and ppm and cm in chamber_samples."
  thresholds:
    times: [100, "That is more carbon than the crop holds."]
methane-beyond-default:
  warning: "methane, in kg, is over {times} times what the default factor gives"
  cure: *units
  thresholds:
    times: [10, "Fresh straw on land that was already flooded gives about this much by IPCC's factors."]
methane-below-default:
  warning: "model_outputs: the default factor gives a project field over {times} times its modelled methane, in kg"
  cure: Check its unit and its decimal point.
  thresholds:
    times: [30, "Draining, after a year without rice, leaves about a third by IPCC's factors."]
preseason-contradicted:
  warning: "{table}: project_preseason claims a longer dry spell than there was since the field's last crop"
  cure: Correct it to dry_under_180d, or check the dates.
urea-not-typed:
  warning: "{table}: a fertilizer with urea's nitrogen is not typed as urea, so its CO2 is not counted"
  cure: Make its type urea.
  thresholds:
    n_percent: [45, "Urea has 46%, and no other common fertilizer over 35%."]
above-estimate:
  warning: "the net of {year}, {net:,.1f} tCO2e, is over {share:.0%} above its share of the estimate, {expected:,.1f}"
  cure: Check the units of what earns most, and show the verifier why it rose.
  thresholds:
    share: [0.15, "At this rise, TGO has a Premium project validated again."]
