"""The rows that earn credit, and what makes two of them the same wherever they are listed."""

from typing import NamedTuple

from methodologies.core import Methodology

# What is claimed by a row. Only rows with the same claim count twice.
LAND, POWER = "land", "power"


class Earning(NamedTuple):
    subject: str  # the column that names its meter or land, if any does
    amount: str  # a row in which this is 0 earns nothing
    content: tuple[str, ...]  # with the amount and the date
    claim: str = LAND
    scenario: str = ""  # the only one that earns
    is_measured: bool = False  # its values differ by nature, so that a copy shows under any id


EARNING = {
    "meter_logs": Earning("meter_id", "value", (), claim="", is_measured=True),
    "waste_logs": Earning("", "weight_t", (), claim="waste"),
    "livestock": Earning("", "head", ("end", "animal", "weight_kg"), claim="manure"),
    "leak_surveys": Earning("leak_id", "", ("component", "flow_m3_ch4_h"), claim="leaks", scenario="baseline"),
    "fertilizer_logs": Earning("field_id", "amount_kg", ("type",), claim="fertilizer"),
    "field_seasons": Earning("field_id", "area_rai", ("planting_date", "land_title", "latitude", "longitude")),
    "trees": Earning("plot", "dbh_cm", ("height_m",), is_measured=True),
    "tree_counts": Earning("parcel", "trees", ("area_rai",)),
    "carbon_stocks": Earning("stratum", "tco2e_per_rai", ("pool",), scenario="project"),
    "peat_events": Earning("stratum", "area_rai", ("event",), scenario="baseline"),
}


def meter_claim(measures: str, methodology: Methodology) -> str:
    is_energy = methodology.sector == "energy" and measures in ("electricity_generated", "heat_generated")
    return POWER if is_energy else methodology.name
