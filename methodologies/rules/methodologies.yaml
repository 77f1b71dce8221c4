topic: What the methodologies ask

assumed-BE_HG:
  warning: 'baseline_fuel is not natural_gas, and earns more than that would: it must be the fuel that TGO sets'
assumed-EF_EG:
  warning: EF_EG is not stated, so EF_elec stands in for it; TGO now announces a separate factor for generation
baseline-expired:
  warning: '{year} lies past the first ten years of crediting, and the baseline is recalculated every ten'
  cure: Show the verifier the recalculated baseline.
cod-negative:
  error: 'lab_samples: from {window} more COD comes out than goes in, so emissions would be negative'
  cure: Check that the two columns are not swapped.
confirmed:
  note: 'confirmed: {finding}'
  cure: '{reason}'
correction-raises-credits:
  warning: 'corrections: an exclusion or a replacement raises the credits'
  cure: Show the verifier its evidence.
correction-raises-credits/unknown:
  warning: 'corrections: an exclusion may raise the credits, which cannot be calculated without it'
  cure: Show the verifier its evidence.
default-weight:
  warning: 'livestock: boars or sows have no weight_kg, so W_default is used'
  cure: Fill in their weight.
drainage-downgraded:
  warning: water_levels do not support the drainage claimed, so a wetter regime is used
  cure: Add the missing readings, if there are any.
drainage-unproven:
  warning: drainage is taken as claimed in project_water, with no water_levels to show it
  cure: 'TGO allows multiple drainage only if the water fell 10–15 cm below the surface: keep the evidence.'
earlier-rules:
  warning: the package holds the {stated:,} credits that its release gave; today's rules give {credits:,}
  cure: The findings beside this say why. Build it again to correct it.
fertilizer-undated:
  error: 'fertilizer_logs: outside rice, each row needs a date and amount_kg'
  cure: Fill in both; kg_per_rai is for rice only.
fertilizer-without-field:
  error: 'fertilizer_logs: for rice, each row needs its field_id and season'
  cure: Fill in both.
flare-unknown:
  error: the project has a flare meter, and project.yaml does not say what kind of flare
  cure: 'Add `flare: open` or `flare: enclosed` under `options`.'
flow-unsampled:
  error: wastewater flowed from {window}, and lab_samples has no sample of that time
  cure: Add the laboratory's results.
fuel-switched:
  error: 'fuel_invoices: a fuel that the baseline lacks is over {most:.0%} of the fuel energy in {year}'
  cure: This methodology needs the same fuel before and after; a switch of fuel falls under another.
gas-not-measured:
  error: 'chamber_samples: {gas} is to be measured, and a sample has no value for it'
  cure: Fill it in, or choose another approach for this gas.
history-without-fuel:
  error: fuel_invoices has no row in the baseline period
  cure: Add its invoices (a row of 0 if it burnt none), or state SFC_BL.<fuel> under `parameters`.
history-without-output:
  error: meter_logs shows no {measures} in the baseline period
  cure: Add its readings, or state SFC_BL.<fuel> and SEC_BL under `parameters`.
history-without-rows:
  warning: '{table} has no row in the baseline period''s {years}, which lowers the baseline'
  cure: Add those rows, or a row of 0 if there was none.
late-calibration:
  warning: readings outside every calibration are {moved} by the meter's accuracy
  cure: Add the missing certificate to `calibrations`.
leak-undescribed:
  error: 'leak_surveys: under `approach: {approach}`, each leak needs {needed}'
  cure: Fill that in, or choose the other approach.
low-fit:
  warning: 'chamber_samples: {scenario} closures have an R² below {least:g} for {gas}; they are kept'
  cure: Check those chambers for leaks.
manure-without-nitrogen:
  warning: 'amendments: manure or compost has no organic row in fertilizer_logs, so its N2O is not counted'
  cure: Add a row of type organic with its N content.
measure-missing:
  error: 'trees: a live stem has no {column}, which its equation needs'
  cure: Fill in {column}, or choose another equation.
meter-gap/costing:
  warning: gaps in a meter that costs credit are filled at its highest rate
  cure: Add the missing readings.
meter-gap/earning:
  warning: gaps in a meter that earns credit count as zero
  cure: Add the missing readings.
meter-unread:
  error: 'meters: a meter of {measures} counts against the project, and has no reading from {window}'
  cure: Add its readings to meter_logs (0 if nothing passed), or give the meter its active_from and active_to.
methane-unplaced:
  warning: the project has no flare, and does not say where the captured methane went
  cure: 'Add `methane_used_for: electricity` (or heat, or sale) under `options`.'
model-row-missing:
  error: a field-season has no {scenario} {name} in model_outputs
  cure: Add the model's result for it.
more-than-the-land/area:
  error: 'peat_events: an event is larger than its stratum'
  cure: Correct the events, or the stratum's area_rai and peat_depth_m.
more-than-the-land/burnt:
  error: 'peat_events: the baseline burns or clears more than a stratum''s area in all'
  cure: Correct the events, or the stratum's area_rai and peat_depth_m.
more-than-the-land/depth:
  error: 'peat_events: a burn is deeper than its stratum''s peat'
  cure: Correct the events, or the stratum's area_rai and peat_depth_m.
more-than-the-land/drained:
  error: 'peat_events: the baseline drains more than a stratum''s area at one time'
  cure: Correct the events, or the stratum's area_rai and peat_depth_m.
more-than-the-land/peat:
  error: 'peat_events: the baseline burns more peat (depth × area) than a stratum holds'
  cure: Correct the events, or the stratum's area_rai and peat_depth_m.
never-calibrated:
  warning: meters with no calibration on record
  cure: Add each certificate to `calibrations`.
nitrogen-does-not-fall:
  warning: synthetic N is {now:,.3f} t a year in {year}, against {before:,.3f} in the baseline; the methodology
    asks for a fall of at least {fall:.0%}
no-accuracy:
  error: 'meters: a meter ran outside its calibrations, and has no accuracy_percent to adjust by'
  cure: Fill in accuracy_percent from the meter's class or certificate.
no-buffer:
  warning: no buffer is given, so the ledger withholds none from `issuable`
  cure: State {parameter} under `parameters` once the verifier has set it.
no-closing-count:
  error: 'tree_counts: a parcel has no count on or after {end}'
  cure: Add its count (0 if it left the project), or end the monitoring period earlier.
no-composition:
  error: 'waste_logs: mixed waste has no waste_composition survey on or before its date'
  cure: Add a survey, or fill in waste_type.
no-value:
  error: '{symbol} ({meaning}) cannot be calculated for {window}'
  cure: Look for an empty cell, a 0 or a huge value among its inputs.
not-planted:
  error: 'strata: the soil pool gains carbon from planting, and a stratum has no `planted` date'
  cure: Fill it in, or leave soil out of the option `pools`.
one-plot:
  error: 'plots: a stratum has one plot at a census, so its sampling error is unknown'
  cure: Add a plot, or merge the stratum with another.
one-sampling:
  error: 'chamber_samples: a plot was sampled on one day only, which gives no total for the season'
  cure: Add its other days, or check its name.
outside-scale/large:
  warning: '{year} comes to {yearly:,.0f} tCO2e a year, but this methodology and scale are for projects above {limit:,.0f}'
  cure: Confirm the project's scale with TGO.
outside-scale/small:
  warning: '{year} comes to {yearly:,.0f} tCO2e a year, but this methodology and scale are for projects of at most
    {limit:,.0f}'
  cure: Confirm the project's scale with TGO.
parcel-too-large:
  error: 'tree_counts: a counted parcel may be at most {most:g} rai'
  cure: 'Measure the trees in plots instead, with `approach: measured`.'
period-without-output:
  error: meter_logs has no reading of {measures} from {period}
  cure: List the meter in `meters` and add its readings, or a reading of 0 if there was none.
period-without-rows:
  error: '{table} has no row from {period}'
  cure: Add the period's rows, or a row of 0 if there was none.
period-without-rows/herd:
  error: livestock has no herd from {period}
  cure: Add the herd, or a row with a head of 0 if the farm stood empty.
planted-before-crediting:
  warning: 'field_seasons: a season was planted before crediting began; it counts in full, as its harvest is inside'
  cure: Confirm with the verifier that it may be credited.
project-rows-missing:
  error: a field-season has baseline rows in {table} and no project rows
  cure: Add its project rows to {table}; an amount of 0 states that there was none.
project-sampling-short:
  error: 'chamber_samples: a project plot''s sampling spans under {share:.0%} of the longest baseline plot''s'
  cure: 'Add its missing days: days left out would pass for a reduction.'
project-too-large:
  error: the parcels come to {area:,g} rai, over the {most:,g} that may be counted
  cure: 'Measure the trees in plots instead, with `approach: measured`.'
read-while-inactive:
  warning: 'meters: a meter has readings outside its active days; they count'
  cure: Correct active_from or active_to.
reconstructed:
  warning: 'the result uses reconstructed equations, which may not be TGO''s: {parts}'
  cure: Have the verifier check them against TGO's document.
sampling-gap:
  warning: 'chamber_samples: more than {days:g} days pass between two samplings of a plot'
sampling-misses-ends:
  warning: 'chamber_samples: a plot''s sampling misses an end of the season by more than {days:g} days'
  cure: Check the dates against the fields' planting and harvest.
sampling-outside-season:
  warning: 'chamber_samples: a plot''s sampling runs past an end of the season by more than {days:g} days'
  cure: Check the dates against the fields' planting and harvest.
short-history:
  warning: the baseline period holds {years:.2f} years of fertilizer history, and TGO asks for {wanted:g}
  cure: Lengthen baseline_period and add its records.
stratum-value-missing:
  error: 'peat_events: an event needs its stratum''s {name}, which is empty'
  cure: Fill in {name} in `strata`.
stratum-without-trees:
  error: 'plots: none of a stratum''s plots has a row in `trees` at this census'
  cure: Add its trees. For bare land, delete the plots and state a stock of 0 in carbon_stocks.
too-few-plots:
  warning: 'the plots of {census} meet none of TGO''s sampling rules: as little as {sampled:.2%} of a stratum is
    sampled, and the precision is {precision}'
  cure: Add plots at the next census.
too-few-replicates:
  error: a stratum has fewer than {fewest:g} {scenario} plots in chamber_samples for a season
  cure: Add the other plots' samples; each field needs its stratum.
too-small:
  warning: the project has {rai:g} rai, and FOR-01 asks for at least {least:g}
unconfirmed:
  warning: 'unconfirmed defaults are used: {defaults}'
  cure: Check them against TGO's document, and state them under `parameters`.
unknown-code/equation:
  error: 'trees: an equation is not known'
  cure: 'Use one of: {choices}; or add your own under `allometry` in project.yaml.'
year-without-rows:
  error: '{table} has rows, but none dated in {year}'
  cure: Add that year's rows, or a row of 0 dated in {year} if there was none.
year-without-rows/transport:
  error: '`leakage` lists transport, but fuel_invoices has no row with purpose transport dated in {year}'
  cure: Add the fuel burnt in hauling, or a row of 0 with that purpose if there was none.
leakage-not-stated/transport:
  warning: 'biomass or waste plants of {MW:,.4g} MW in all must count their hauling, if it is from beyond 200 km'
  cure: 'Under `options`, write `leakage: [transport]`; or `leakage: []` if all of it is from nearer.'
  thresholds:
    kW: [15000, "T-VER-S-METH-01-01 v03 asks it of plants over 15 MW."]
leakage-not-stated/biogas:
  warning: a biogas plant must count the leaks and flaring of gas that it brings from outside the boundary
  cure: 'Under `options`, write `leakage: [biogas]`; or `leakage: []` if the gas is made inside it.'
