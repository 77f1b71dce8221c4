"""The units that a column's header may carry, and how they convert."""

from typing import NamedTuple

M2_PER_RAI = 1600
RAI_PER_HA = 6.25


class Unit(NamedTuple):
    family: str
    size: float
    thai: str
    spellings: tuple[str, ...] = ()


UNITS = {
    "rai": Unit("area", M2_PER_RAI, "ไร่", ("ไร่-งาน-วา", "ไร่-งาน-ตารางวา", "rai-ngan-wa")),
    "ha": Unit("area", 10_000, "เฮกตาร์", ("hectares", "hectare")),
    "m2": Unit("area", 1, "ตร.ม.", ("ตารางเมตร", "sqm")),
    "ngan": Unit("area", 400, "งาน"),
    "sq_wa": Unit("area", 4, "ตร.ว.", ("ตารางวา", "wa")),
    "kg": Unit("mass", 1, "กก.", ("กิโลกรัม",)),
    "t": Unit("mass", 1000, "ตัน", ("tonnes", "tonne")),
    "m": Unit("length", 1000, "ม.", ("เมตร",)),
    "cm": Unit("length", 10, "ซม.", ("เซนติเมตร",)),
    "mm": Unit("length", 1, "มม.", ("มิลลิเมตร",)),
    "l": Unit("volume", 1, "ลิตร", ("litres", "liters")),
    "m3": Unit("volume", 1000, "ลบ.ม."),
    "kpa": Unit("pressure", 1000, "kPa"),
    "hpa": Unit("pressure", 100, "hPa", ("mbar",)),
    "pa": Unit("pressure", 1, "Pa"),
    "ppm": Unit("concentration", 1000, "ppm"),
    "ppb": Unit("concentration", 1, "ppb"),
    "mg_l": Unit("dissolved", 1, "มก./ล.", ("มก./ลิตร",)),
    "g_l": Unit("dissolved", 1000, "ก./ล."),
    "g_cm3": Unit("density", 1000, "ก./ลบ.ซม.", ("t_m3",)),
    "kg_m3": Unit("density", 1, "กก./ลบ.ม."),
    "kg_per_rai": Unit("mass per area", RAI_PER_HA, "กก./ไร่", ("kg/rai", "กิโลกรัมต่อไร่", "กก.ต่อไร่")),
    "t_per_rai": Unit("mass per area", 1000 * RAI_PER_HA, "ตัน/ไร่", ("t/rai", "ตันต่อไร่")),
    "kg_per_ha": Unit("mass per area", 1, "กก./เฮกตาร์", ("kg/ha",)),
    "t_per_ha": Unit("mass per area", 1000, "ตัน/เฮกตาร์", ("t/ha",)),
    "tc_per_rai": Unit("carbon per area", RAI_PER_HA, "ตันคาร์บอน/ไร่", ("tC/rai",)),
    "tc_per_ha": Unit("carbon per area", 1, "ตันคาร์บอน/เฮกตาร์", ("tC/ha",)),
    "tco2e_per_rai": Unit("CO2e per area", RAI_PER_HA, "tCO2e/ไร่", ("tCO2e/rai",)),
    "tco2e_per_ha": Unit("CO2e per area", 1, "tCO2e/เฮกตาร์", ("tCO2e/ha",)),
}


def siblings(unit: str) -> dict[str, float]:
    """Each unit of the same family, with the factor that turns it into this one."""
    own = UNITS[unit]
    return {name: other.size / own.size for name, other in UNITS.items() if other.family == own.family}
