topic: Energy methodologies

assumed-BE_HG:
  warning: 'baseline_fuel is not natural_gas, and earns more than that would: it must be the fuel that TGO sets'
baseline-days-differ:
  confirmable: true
  error: "fuel_invoices: the baseline has fuel from days on which {meters} did not measure its output"
  cure: Shorten baseline_period to the days that have both, or add the readings.
fuel-beyond-output:
  confirmable: true
  warning: "the baseline's fuel holds {ratio:,.0f} times the energy of its output"
  cure: Check the units of the fuel and the meters.
  thresholds:
    times: [10, "The poorest plants turn a tenth of their fuel into output."]
fuel-falls-far:
  confirmable: true
  warning: "fuel per output is {fall:.0%} below the baseline's in {year}"
  cure: "Show that no invoice is missing, and that no biomass is burnt: it leaves no fossil invoice."
fuel-switched:
  error: 'fuel_invoices: a fuel that the baseline lacks is over {most:.0%} of the fuel energy in {year}'
  cure: This methodology needs the same fuel before and after; a switch of fuel falls under another.
history-without-fuel:
  error: fuel_invoices has no row in the baseline period
  cure: Add its invoices (a row of 0 if it burnt none), or state SFC_BL.<fuel> under `parameters`.
history-without-output:
  error: meter_logs shows no {measures} in the baseline period
  cure: Add its readings, or state SFC_BL.<fuel> and SEC_BL under `parameters`.
leakage-not-stated/biogas:
  warning: a biogas plant must count the leaks and flaring of gas that it brings from outside the boundary
  cure: 'Under `options`, write `leakage: [biogas]`; or `leakage: []` if the gas is made inside it.'
leakage-not-stated/transport:
  warning: 'biomass or waste plants of {MW:,.4g} MW in all must count their hauling, if it is from beyond 200 km'
  cure: 'Under `options`, write `leakage: [transport]`; or `leakage: []` if all of it is from nearer.'
  thresholds:
    kW: [15000, "T-VER-S-METH-01-01 v03 asks it of plants over 15 MW."]
output-beyond-fuel:
  confirmable: true
  error: "the output of {year} is {ratio:,.2f} times the energy of its fuel"
  cure: Add the missing invoices, and check the units of the fuel and the meters.
  thresholds:
    times: [1.5, "No stockpile explains so much."]
output-near-fuel:
  confirmable: true
  warning: "the output of {year} is {ratio:,.2f} times the energy of its fuel"
  cure: Add the missing invoices, and check the units of the fuel and the meters.
  thresholds:
    times: [1.1, "A condensing boiler gives up to this much of the net calorific value."]
output-without-fuel:
  confirmable: true
  error: "there was output from {window}, and fuel_invoices has no fuel for it"
  cure: Add the invoices. Neither a row of 0 nor `absent` cures this, since the methodology burns fuel.
year-without-rows/transport:
  error: '`leakage` lists transport, but fuel_invoices has no row with purpose transport dated in {year}'
  cure: Add the fuel burnt in hauling, or a row of 0 with that purpose if there was none.
