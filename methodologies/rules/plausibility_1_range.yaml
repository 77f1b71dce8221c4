topic: "Plausibility: range"
confirmable: true

error-code:
  error: "{table}: {column} holds a logger's error code"
  cure: Exclude the row in `corrections`.
  thresholds:
    near: [0.2, "In a meter's log, a number such as 9999 or 65535 is a code only if no other reading lies within this share of it. Elsewhere it is one if it is outside its column's usual range."]
    above: [1.5, "It is also one if it is this many times the highest other value of a series."]
error-code/reading:
  error: "meter_logs: a reading is a logger's error code"
  cure: Exclude the row in `corrections`.
impossibly-high:
  error: "{table}: {column} is above {limit:,.10g}{of}, which cannot be"
  cure: &slip Check its unit and its decimal point.
impossibly-low:
  error: "{table}: {column} is below {limit:,.10g}{of}, which cannot be"
  cure: *slip
unusually-high:
  warning: "{table}: {column} is above {limit:,.10g}{of}, which is unusual"
  cure: *slip
unusually-low:
  warning: "{table}: {column} is below {limit:,.10g}{of}, which is unusual"
  cure: *slip
share-for-percent:
  warning: "{table}: {column} is under {limit:g}%"
  cure: Write 25, not 0.25, for 25%.
meter-unusually-large:
  warning: "meters: a meter with no capacity usually passes {rate:,.0f} (kW, or m3 or t an hour), and few pass {most:,.0f}"
  cure: Check its unit and multiplier, and fill in its capacity.
  thresholds:
    electricity_generated: [100000, "kW. A Thai small power producer sells at most 90 MW."]
    electricity_consumed: [100000, "kW. The largest factories draw about this much."]
    heat_generated: [500000, "kW. The largest industrial boilers give a few hundred MW."]
    wastewater: [5000, "m3 an hour. A large starch mill gives a few hundred."]
    methane_flared: [5, "t an hour. That would run about 25 MW of engines."]
    co2_recovered: [100, "t an hour. A large recovery plant takes a few tens."]
long-season:
  warning: "{table}: a season lasts over {days} days, and every day earns credit"
  cure: Check the year of both dates.
  thresholds:
    days: [240, "Most rice takes 100 to 150 days, and deep-water rice up to about 240."]
negative-concentration:
  warning: "{table}: negative concentrations are kept, as a calibration offset does not change a slope"
negative-generation:
  warning: "meter_logs: negative readings of a generation meter are kept, and subtract"
stem-too-stout:
  warning: "{table}: a live stem is less than {times} times as tall as it is thick"
  cure: Check that dbh_cm is a diameter in cm, not a girth or millimetres.
  thresholds:
    times: [10, "Forest trees are usually 30 to 150 times as tall as they are thick."]
stem-too-slender:
  warning: "{table}: a tree over {m} m is more than {times} times as tall as it is thick"
  cure: Check the decimal points of dbh_cm and height_m.
  thresholds:
    times: [300, "A tree so slender would not stand. Bamboo, palms and lianas are passed."]
    m: [8, "Saplings in a thicket can be more slender."]
