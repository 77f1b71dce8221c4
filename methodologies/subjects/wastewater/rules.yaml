topic: Wastewater

cod-mean-earns-more:
  confirmable: true
  warning: "the plain mean of COD earns {more:,.1f} tCO2e more in {year} than the flow-weighted one"
  cure: "Add `cod_mean: flow_weighted` under `options`."
  thresholds:
    share: [0.05, "Of the flow-weighted net. It is the usual limit of what is material."]
cod-negative:
  error: 'lab_samples: from {window} more COD comes out than goes in, so emissions would be negative'
  cure: Check that the two columns are not swapped.
cod-rises:
  confirmable: true
  warning: "{table}: a sample has more COD coming out than going in"
  cure: Check that the two are not swapped.
flow-unsampled:
  error: wastewater flowed from {window}, and lab_samples has no sample of that time
  cure: Add the laboratory's results.
