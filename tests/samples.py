"""The smallest sound project of each kind, as keywords for `support.write_project`. All records are invented."""

from datetime import date, timedelta

FIELDS = "field_id,season,stratum,area_rai,planting_date,harvest_date,"
FIELDS += "baseline_water,project_water,baseline_preseason,project_preseason"
FIELD = "F1,wet,A,10,2024-06-01,2024-09-09,continuous,multiple_drainage,dry_under_180d,dry_under_180d"
SAMPLES = "stratum,season,scenario,plot,date,minutes,ch4_ppm,temperature_c,height_cm"
METERS = "meter_id,measures,unit,kind"
BILLS = "meter_id,start,time,value"
FUEL = "date,invoice_no,fuel,quantity,unit"
TREES = "census,plot,tag,equation,dbh_cm,height_m"
STOCKS = "date,stratum,pool,scenario,tco2e_per_rai"
EVENTS = "scenario,date,stratum,event,area_rai,land_use,burn_depth_m,end_date"
HISTORY = {"start": "2021-01-01", "end": "2023-12-31"}
DAYS = [f"2024-{month:02}-{day:02}" for month in (6, 7, 8) for day in (1, 11, 21, 30)]


def chambers(days=DAYS, project_days=None, plots=3, ppm=(2, 4, 6)):
    rows = (
        f"A,wet,{scenario},{scenario[0]}{plot},{day},{minutes},{value},30,100"
        for scenario, own in (("baseline", days), ("project", project_days or days))
        for plot in range(plots)
        for day in own
        for minutes, value in zip((0, 15, 30), ppm, strict=False)
    )
    return "|".join([SAMPLES, *rows])


def yearly(meter, value, *years):
    return "|".join(f"{meter},{year}-01-01,{year}-12-31,{value}" for year in years or (2024,))


RICE = {"methodology": "rice", "field_seasons": f"{FIELDS}|{FIELD}"}
MEASURED = RICE | {"options": {"approach": "measured"}, "chamber_samples": chambers()}
GRID = {
    "methodology": "renewable-grid",
    "parameters": {"EF_elec": 0.5, "EF_EG": 0.5},
    "meters": f"{METERS}|G1,electricity_generated,MWh,interval",
    "meter_logs": f"{BILLS}|{yearly('G1', 100)}",
}
FOREST = {
    "methodology": "forestation",
    "strata": "stratum,area_rai|S1,10",
    "carbon_stocks": f"{STOCKS}|2023-12-31,S1,tree,project,0",
    "plots": "census,plot,stratum,area_m2|2024-12-31,P1,S1,1600",
    "trees": f"{TREES}|2024-12-31,P1,1,general,10,10",
}
COUNTED = {
    "methodology": "forestation",
    "options": {"approach": "count"},
    "tree_counts": "date,parcel,area_rai,trees|2024-12-31,L1,20,1000",
}
CROPS = {
    "methodology": "fertilizer",
    "baseline_period": HISTORY,
    "fertilizer_logs": "date,type,amount_kg|2021-05-01,urea,1000|"
    "2022-05-01,urea,1000|2023-05-01,urea,1000|2024-05-01,urea,500",
}
PEAT = {
    "methodology": "peatland",
    "parameters": {"EF_peat_CO2": 185000, "EF_peat_CH4": 5785},
    "strata": "stratum,area_rai,peat_depth_m,bulk_density_g_cm3,biomass_tc_per_rai|S1,100,2,0.1,20",
    "peat_events": f"{EVENTS}|baseline,2024-03-01,S1,fire,10,,,",
}
WASTEWATER = {
    "methodology": "wastewater",
    "meters": f"{METERS}|W1,wastewater,m3,interval",
    "meter_logs": f"{BILLS}|{yearly('W1', 1000)}",
    "lab_samples": "date,cod_in_mg_l,cod_out_mg_l|2024-06-01,11000,1000",
}
COMPOST = {
    "methodology": "compost",
    "options": {"landfill": "managed"},
    "waste_logs": "date,weight_t,waste_type|2024-06-01,100,food",
}
SWINE = {
    "methodology": "swine",
    "parameters": {"MS_BL": 1, "MS_PJ": 1},
    "livestock": "start,end,animal,head,weight_kg|2024-01-01,2024-12-31,sow,100,180",
}
LEAKS = {
    "methodology": "leak-repair",
    "parameters": {"w_CH4": 0.8},
    "leak_surveys": "leak_id,scenario,start,component|L1,baseline,2024-01-01,valve",
}
THERMAL = {
    "methodology": "thermal-efficiency",
    "baseline_period": {"start": "2023-01-01", "end": "2023-12-31"},
    "meters": f"{METERS}|H1,heat_generated,GJ,interval",
    "meter_logs": f"{BILLS}|{yearly('H1', 100, 2023, 2024)}",
    "fuel_invoices": f"{FUEL}|2023-06-01,A,diesel,4000,L|2024-06-01,B,diesel,3500,L",
}
# June is missing from the main meter: 151 + 184 MWh are its own, and 30 of the check meter's 366 stand in.
CHECKED = GRID | {
    "meters": f"{METERS},checks|G1,electricity_generated,MWh,interval,|K1,electricity_generated,kWh,interval,G1",
    "meter_logs": f"{BILLS}|G1,2024-01-01,2024-05-31,151|G1,2024-07-01,2024-12-31,184|{yearly('K1', 366_000)}",
}
# 1,000 Nm3 at 50% and 3,000 at 60% are 2,300 Nm3 of methane.
BIOGAS = {
    "methodology": "landfill-gas",
    "options": {"flare": "enclosed"},
    "meters": f"{METERS}|F1,methane_flared,Nm3,interval",
    "meter_logs": f"{BILLS},ch4_percent|F1,2024-01-01,2024-06-30,1000,50|F1,2024-07-01,2024-12-31,3000,60",
}
# 600 L stay, at the invoice's own 40 MJ/L.
CREDITED = GRID | {
    "fuel_invoices": f"{FUEL},ncv_mj_per_unit,credits_invoice|"
    "2024-12-20,A,diesel,1000,L,40,|2025-01-10,C,diesel,-400,L,,a"
}
# January's 900 m3 meet its own 1,000 mg/L, February's 100 its 9,000, and the other 1,000 the least favourable 1,000.
WEIGHTED = WASTEWATER | {
    "options": {"cod_mean": "flow_weighted"},
    "meter_logs": f"{BILLS}|W1,2024-01-01,2024-01-31,900|W1,2024-02-01,2024-02-29,100|W1,2024-03-01,2024-12-31,1000",
    "lab_samples": "date,cod_in_mg_l,cod_out_mg_l|2024-01-15,3000,2000|2024-02-15,11000,2000",
}


def daily(meter, values, first="2024-01-01"):
    """Rows of `meter_id,time,value`. None leaves a day out."""
    days = (date.fromisoformat(first) + timedelta(n) for n in range(len(values)))
    return "|".join(f"{meter},{day},{value}" for day, value in zip(days, values, strict=True) if value is not None)


def usual_days(count=366, level=100):
    return [level + (day * 37) % 23 for day in range(count)]


def roof(meter, MWh, **more):
    """It earns half a tonne for each MWh of 2024. `more` are further columns of its meter."""
    columns, cells = ("".join(f",{each}" for each in part) for part in (more, more.values()))
    return GRID | {
        "meters": f"{METERS}{columns}|{meter},electricity_generated,MWh,interval{cells}",
        "meter_logs": f"{BILLS}|{yearly(meter, MWh)}",
    }
