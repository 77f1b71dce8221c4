topic: Carbon stocks

baseline-stock-falls:
  error: "carbon_stocks: a baseline stock falls, which would be credited on top of the growth"
  cure: Keep the baseline's stock level, or rising.
level-after-last-survey:
  warning: "{pool} is taken as level after {last}, in a stratum whose land has all left or changed stratum since"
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
project-dead-wood:
  error: '{table}: a project''s dead wood is worked out from its trees, not stated'
  cure: Delete the row, and add dead_wood to the option `pools`.
stock-twice:
  error: "{pool} has a stratum with both a census and a row of carbon_stocks on one date"
  cure: Keep one of the two.
stratum-without-stock:
  error: "{pool} has a stratum with no value at any date"
  cure: Add its samples, or its stock to carbon_stocks (0 for bare land).
zero-after-planting:
  confirmable: true
  error: "carbon_stocks: a stratum's trees open at 0 over {years} years after planting, so all that stands would be growth"
  cure: State the stock that stood then, or correct `planted`.
  thresholds:
    years: [2, "Until then, seedlings may be too thin to count."]
