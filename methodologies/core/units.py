"""The units that a column's header may carry, and how they convert."""

from typing import NamedTuple

M2_PER_RAI = 1600
RAI_PER_HA = 6.25


class Unit(NamedTuple):
    family: str
    size: float
    thai: str = ""
    spellings: tuple[str, ...] = ()


UNITS = {
    "rai": Unit("area", M2_PER_RAI, "ไร่", ("ไร่-งาน-วา", "ไร่-งาน-ตารางวา", "rai-ngan-wa")),
    "ha": Unit("area", 10_000, "เฮกตาร์", ("hectares", "hectare", "เฮกแตร์")),
    "m2": Unit("area", 1, "ตร.ม.", ("ตารางเมตร", "sqm")),
    "ngan": Unit("area", 400, "งาน"),
    "sq_wa": Unit("area", 4, "ตร.ว.", ("ตารางวา", "wa")),
    "acre": Unit("area", 4046.8564224, "เอเคอร์", ("acres",)),
    "kg": Unit("mass", 1, "กก.", ("กิโลกรัม", "kgs", "kilogram", "kilograms")),
    "t": Unit("mass", 1000, "ตัน", ("tonnes", "tonne", "tons", "ton")),
    "g": Unit("mass", 0.001, "กรัม", ("grams",)),
    "lb": Unit("mass", 0.45359237, "ปอนด์", ("lbs", "pounds")),
    "m": Unit("length", 1000, "ม.", ("เมตร", "metres", "meters")),
    "cm": Unit("length", 10, "ซม.", ("เซนติเมตร",)),
    "mm": Unit("length", 1, "มม.", ("มิลลิเมตร",)),
    "inch": Unit("length", 25.4, "นิ้ว", ("inches", "in")),
    "ft": Unit("length", 304.8, "ฟุต", ("feet",)),
    "l": Unit("volume", 1, "ลิตร", ("litres", "liters", "litre", "liter")),
    "m3": Unit("volume", 1000, "ลบ.ม.", ("ลูกบาศก์เมตร", "cu m")),
    "kpa": Unit("pressure", 1000, "kPa"),
    "hpa": Unit("pressure", 100, "hPa", ("mbar",)),
    "pa": Unit("pressure", 1, "Pa"),
    "ppm": Unit("concentration", 1000, "ppm", ("ppmv", "µmol/mol", "umol/mol")),
    "ppb": Unit("concentration", 1, "ppb", ("ppbv", "nmol/mol")),
    "mg_l": Unit("density", 0.001, "มก./ล.", ("มก./ลิตร",)),
    "g_l": Unit("density", 1, "ก./ล."),
    "g_cm3": Unit("density", 1000, "ก./ลบ.ซม.", ("t_m3", "g/cc")),
    "kg_m3": Unit("density", 1, "กก./ลบ.ม."),
    "kg_per_rai": Unit("mass per area", RAI_PER_HA, "กก./ไร่", ("kg/rai", "กิโลกรัมต่อไร่", "กก.ต่อไร่")),
    "t_per_rai": Unit("mass per area", 1000 * RAI_PER_HA, "ตัน/ไร่", ("t/rai", "ตันต่อไร่")),
    "kg_per_ha": Unit("mass per area", 1, "กก./เฮกตาร์", ("kg/ha",)),
    "t_per_ha": Unit("mass per area", 1000, "ตัน/เฮกตาร์", ("t/ha", "Mg/ha")),
    "tc_per_rai": Unit("carbon per area", RAI_PER_HA, "ตันคาร์บอน/ไร่", ("tC/rai",)),
    "tc_per_ha": Unit("carbon per area", 1, "ตันคาร์บอน/เฮกตาร์", ("tC/ha",)),
    "tco2e_per_rai": Unit("CO2e per area", RAI_PER_HA, "tCO2e/ไร่", ("tCO2e/rai",)),
    "tco2e_per_ha": Unit("CO2e per area", 1, "tCO2e/เฮกตาร์", ("tCO2e/ha",)),
    "Wh": Unit("energy", 3600, "วัตต์-ชั่วโมง"),
    "kWh": Unit("energy", 3.6e6, "กิโลวัตต์-ชั่วโมง", ("หน่วย",)),
    "MWh": Unit("energy", 3.6e9, "เมกะวัตต์-ชั่วโมง"),
    "GWh": Unit("energy", 3.6e12, "จิกะวัตต์-ชั่วโมง"),
    "kJ": Unit("energy", 1e3, "กิโลจูล"),
    "kcal": Unit("energy", 4186.8, "กิโลแคลอรี"),
    "MJ": Unit("energy", 1e6, "เมกะจูล"),
    "GJ": Unit("energy", 1e9, "จิกะจูล", ("กิกะจูล",)),
    "TJ": Unit("energy", 1e12, "เทระจูล"),
    "MMBtu": Unit("energy", 1055.06e6, "ล้านบีทียู"),
    "W": Unit("power", 1, "วัตต์", ("watts",)),
    "kW": Unit("power", 1e3, "กิโลวัตต์"),
    "MW": Unit("power", 1e6, "เมกะวัตต์"),
    "Nm3": Unit("gas at 0 °C", 1, "ลบ.ม. ปกติ"),
    "scf": Unit("gas at 60 °F", 1, "ลบ.ฟุต", ("ลูกบาศก์ฟุต",)),
    "second": Unit("time", 1, "วินาที", ("s", "sec", "seconds")),
    "minute": Unit("time", 60, "นาที", ("min", "mins", "minutes")),
    "hour": Unit("time", 3600, "ชั่วโมง", ("h", "hr", "hours", "ชม.")),
    "fraction": Unit("share", 1000, "สัดส่วน"),
    "percent": Unit("share", 10, "ร้อยละ", ("%", "pct")),
    "g/kg": Unit("share", 1, "ก./กก."),
    "m3/h": Unit("flow", 1000, "ลบ.ม./ชม.", ("m3/hr", "Nm3/h")),
    "L/min": Unit("flow", 60, "ลิตร/นาที"),
    "celsius": Unit("temperature", 1, "องศาเซลเซียส", ("°C", "℃", "deg C", "C")),
}
# Calorific values, such as kcal/kg.
UNITS |= {
    f"{heat}/{per}": Unit(f"heat per {UNITS[per].family}", UNITS[heat].size / UNITS[per].size)
    for heat in ("kJ", "kcal", "MJ", "GJ")
    for per in ("kg", "t", "l", "m3", "scf")
}
# Known only so that a column in one of them is never taken for something else.
UNITS |= {name: Unit(name, 1) for name in ("kWp", "Wp", "MWp", "kVA", "kVAh", "Hz", "°F", "km")}
UNITS |= {"kvar": Unit("kvar", 1, "กิโลวาร์"), "kvarh": Unit("kvarh", 1, "กิโลวาร์-ชั่วโมง")}
UNITS["baht"] = Unit("money", 1, "บาท", ("THB",))


def siblings(unit: str) -> list[str]:
    """Each unit of the same family."""
    return [name for name, other in UNITS.items() if other.family == UNITS[unit].family]


def conversion(unit: str, to: str) -> float | None:
    """What one `unit` is in `to`; None if they measure different things."""
    unit = "mg_l" if (unit, to) == ("ppm", "mg_l") else unit  # as laboratories write it for water
    return UNITS[unit].size / UNITS[to].size if UNITS[unit].family == UNITS[to].family else None
