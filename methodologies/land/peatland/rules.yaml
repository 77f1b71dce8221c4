topic: Peatland

baseline-expired:
  warning: '{year} lies past the first ten years of crediting, and the baseline is recalculated every ten'
  cure: Show the verifier the recalculated baseline.
baseline-of-new-stratum:
  error: "peat_events: a baseline event names a stratum that has no land of its own at the start"
  cure: Name the stratum in which that land joined the project.
burnt-below-the-peat:
  error: "peat_events: baseline burns that must share some ground add up to more than its depth of peat"
  cure: Correct their depths and areas, or the stratum's peat_depth_m.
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
stratum-value-missing:
  error: 'peat_events: an event needs its stratum''s {name}, which is empty'
  cure: Fill in {name} in `strata`.
stratum-value-missing/leaving:
  error: "strata: land leaves unsurveyed and loses its stock, and its stratum has no biomass_tc_per_rai"
  cure: Fill it in.
