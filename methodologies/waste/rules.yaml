topic: Waste methodologies

default-weight:
  warning: 'livestock: boars or sows have no weight_kg, so W_default is used'
  cure: Fill in their weight.
methane-beyond-source/herd:
  confirmable: true
  warning: "the power of {year} needs {ratio:,.2f} times all the methane that the herd's manure can give"
  cure: Check the meter's unit, the head in livestock, and that no other fuel runs the generator.
  thresholds:
    times: [1, "Of the whole potential, before MCF."]
methane-beyond-source/wastewater:
  confirmable: true
  warning: "the methane flared in {year} is {ratio:,.2f} times all that the wastewater can give"
  cure: Check the flare meter's unit. If it reads biogas, give ch4_percent.
  thresholds:
    times: [1, "Of the whole potential, before MCF."]
methane-unplaced:
  warning: the project has no flare, and does not say where the captured methane went
  cure: 'Add `methane_used_for: electricity` (or heat, or sale) under `options`.'
no-methane-destroyed:
  confirmable: true
  warning: "meters: the flare destroyed no methane in {year}, though wastewater was treated"
  cure: Add its readings, or say where the methane went with the option methane_used_for.
period-without-rows/herd:
  error: livestock has no herd from {period}
  cure: Add the herd, or a row with a head of 0 if the farm stood empty.
