topic: Land over time

baseline-of-new-stratum:
  error: "peat_events: a baseline event names a stratum that has no land of its own at the start"
  cure: Name the stratum in which that land joined the project.
baseline-stock-falls:
  error: "carbon_stocks: a baseline stock falls, which would be credited on top of the growth"
  cure: Keep the baseline's stock level, or rising.
burnt-below-the-peat:
  error: "peat_events: baseline burns that must share some ground add up to more than its depth of peat"
  cure: Correct their depths and areas, or the stratum's peat_depth_m.
change-to-itself:
  error: "land_changes: land moves to the stratum that it is in"
  cure: Name its new stratum, or leave to_stratum empty if it leaves the project.
dated-in-the-future:
  error: "{table}: a row is dated after today"
  cure: Correct the date, or add the row once it has happened.
joined-twice:
  error: "tree_counts: a parcel has two different days in `joined`"
  cure: Keep one. Give land that joined later a parcel of its own.
leaves-unsurveyed:
  warning: land leaves with no survey in the {days} days before, so its whole stock and its avoided loss are taken back
  cure: Add the survey of its stratum, if there was one. Plots are read only if `pools` holds tree.
  thresholds:
    days: [90, "A survey may take this long."]
level-after-last-survey:
  warning: "{pool} is taken as level after {last}, in a stratum whose land has all left or changed stratum since"
more-than-the-stratum:
  error: "land_changes: more land moves than its stratum has on that day"
  cure: Correct the area or the date.
new-stratum-has-area:
  error: "strata: a stratum that gets its land from land_changes has an area of its own, which would count twice"
  cure: Set its area_rai to 0.
new-stratum-keeps-dates:
  warning: "strata: a new stratum's `{name}` is not used, since land keeps the date that it had"
  cure: Leave it empty.
no-closing-census:
  error: "{pool} is needed up to {end}, but a stratum's last census is of {last}; growth is never extrapolated"
  cure: Add a census (or carbon_stocks rows) on or after that day, or end the monitoring period earlier.
no-closing-census/none:
  error: "{pool} is needed up to {end}, but it has no census; growth is never extrapolated"
  cure: Add a census (or carbon_stocks rows) on or after that day, or end the monitoring period earlier.
no-opening-census:
  warning: "{pool} has a first stock over {days} days after its stratum's first day, and is taken as level before it"
  cure: Add the earlier stock to carbon_stocks, or give a stratum that came in late its `joined`.
  thresholds:
    days: [90, "A survey may take this long."]
peat-fire-without-depth:
  error: "peat_events: a project's fire has no burn_depth_m"
  cure: Fill in how deep the peat burnt; 0 states that it did not.
plots-are-remeasured:
  warning: two surveys have the same plots, and the deduction takes them as independent samples
  cure: "`sampling: remeasured` under `options` compares them plot by plot, which usually deducts less."
plots-are-not-remeasured:
  warning: the stocks of {first} and {last} are not of the same plots, so the deduction takes them as independent
stock-twice:
  error: "{pool} has a stratum with both a census and a row of carbon_stocks on one date"
  cure: Keep one of the two.
stock-without-plots:
  warning: "carbon_stocks: a project stock is used as given, and rests on no plot"
  cure: Show the verifier the survey that it comes from.
stock-without-uncertainty:
  warning: "carbon_stocks: a tree stock has no uncertainty_percent, so nothing is deducted for its error"
  cure: Fill it in from the survey.
stratum-value-missing/leaving:
  error: "strata: land leaves unsurveyed and loses its stock, and its stratum has no biomass_tc_per_rai"
  cure: Fill it in.
stratum-without-stock:
  error: "{pool} has a stratum with no value at any date"
  cure: Add its samples, or its stock to carbon_stocks (0 for bare land).
subplot-too-large:
  error: "plots: sapling_area_m2 is larger than its plot"
  cure: Check both areas and their units.
wetter-than-the-plots:
  warning: "field_seasons: a field is wetter than the driest regime claimed in its stratum, so it takes the baseline's factor"
  cure: Give such fields a stratum, and project plots, of their own.
field-left-out:
  warning: "fertilizer_logs: a field has no row in {year}, so it is left out of that year's baseline"
  cure: Add its rows if it took part; an amount of 0 states that it used none.
broken-polygon:
  error: "boundaries: a polygon crosses itself or is broken, so it has no sure area"
  cure: Redraw it at the place named, or mend it in QGIS with Fix geometries.
broken-polygon/unreadable:
  error: "boundaries: a feature has no outline, or one that is not a closed ring of at least three corners"
  cure: Redraw it, or delete it.
not-a-polygon:
  note: "boundaries: points and lines are passed over"
no-coordinate-system:
  error: the map file states no coordinate system, or its coordinates do not fit the one that it states
  cure: Add a shapefile's .prj, or save the file again with its system, such as WGS 84 or UTM zone 47N.
latitude-longitude-swapped:
  error: "boundaries: a latitude is over 90 degrees, so latitude and longitude seem to be swapped"
  cure: Put the longitude first, as in 100.5, 13.7.
unreadable-file/map:
  error: "the map file cannot be read: {reason}"
  cure: Save it again from the program that made it.
unreadable-file/no-map:
  error: the map file holds no polygon
  cure: Save the land's polygons as GeoJSON, KML, KMZ, GeoPackage, a shapefile or its zip.
unreadable-file/not-a-map:
  error: the file does not hold what its ending {ending} says
  cure: Save the land's polygons as GeoJSON, KML, KMZ, GeoPackage, a shapefile or its zip.
unreadable-file/shapefile:
  error: the shapefile lacks its {endings}
  cure: Copy all the files of the shapefile, or zip them together.
