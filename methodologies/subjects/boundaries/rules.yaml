topic: Boundaries

land-without-polygon:
  confirmable: true
  warning: land has no polygon in `boundaries`, so its area is not checked
  cure: Add a polygon whose field_id, stratum, parcel or name is its id.
larger-than-its-boundary:
  confirmable: true
  error: land is stated over {share:.0%} larger than its polygons
  cure: Correct its area_rai, or its polygons.
  thresholds:
    share: [0.05, "A boundary walked with a phone is good to about this."]
outside-thailand:
  confirmable: true
  warning: "boundaries: a polygon lies outside Thailand"
  cure: Check its coordinates, and the file's coordinate system.
polygon-without-land:
  confirmable: true
  warning: "boundaries: a polygon names no land in {table}, so nothing is checked against it"
  cure: Give it a field_id, stratum, parcel or name that is its land's id.
polygons-overlap:
  confirmable: true
  row_stands_for_more: true
  error: polygons that are in use at the same time overlap by over {share:.0%} of the smaller
  cure: Correct them, so that no land counts twice.
  thresholds:
    share: [0.02, "Neighbours that are drawn by hand share slivers."]
