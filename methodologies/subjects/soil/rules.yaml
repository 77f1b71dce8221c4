topic: Soil

depths-differ:
  error: '{table}: cores of one stratum differ in depth, so digging deeper would pass for growth'
  cure: Give every core of a stratum to the same depth, at every census, as one row.
