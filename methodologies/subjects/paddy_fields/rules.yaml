topic: Rice fields

dates-out-of-order/season:
  error: '{table}: the harvest is not after the planting'
  cure: Correct one of the two dates.
field-vanishes:
  confirmable: true
  warning: "field_seasons: a field has no later season, though others have, so what it gave off since is not counted"
  cure: Add its seasons, or confirm that it left the project.
  thresholds:
    days: [450, "A field with one crop a year is planted again within this time."]
long-season:
  confirmable: true
  warning: "{table}: a season lasts over {days} days, and every day earns credit"
  cure: Check the year of both dates.
  thresholds:
    days: [240, "Most rice takes 100 to 150 days, and deep-water rice up to about 240."]
preseason-contradicted:
  confirmable: true
  warning: "{table}: project_preseason claims a longer dry spell than there was since the field's last crop"
  cure: Correct it to dry_under_180d, or check the dates.
seasons-overlap:
  error: '{table}: one field is in two seasons that overlap, so its land would count twice'
  cure: Correct the dates, or delete the copy.
