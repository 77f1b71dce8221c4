"""Invented land projects whose figures can be worked by hand. They credit 2021 to 2023, which has no leap day."""

import json

from samples import EVENTS, FIELD, FIELDS, MEASURED, PEAT, STOCKS, TREES

YEARS = {"crediting_period": {"start": "2021-01-01", "end": "2023-12-31"}}
STRATA = "stratum,area_rai,planted,joined"
CHANGES = "date,area_rai,from_stratum,to_stratum,reason"
CORES = "census,stratum,organic_carbon_percent,bulk_density_g_cm3,depth_cm"
COUNTS = "date,parcel,area_rai,trees,joined"
# A stem of D cm weighs 10 D kg, which is 0.011 D tCO2e.
SIMPLE = {"simple": {"of": "D", "a": 10, "b": 1, "root_ratio": 0, "carbon_fraction": 0.3, "source": "a test"}}


def stocks(*rows):
    """Each row is "date stratum density", and then its pool and scenario if not the project's trees."""
    cells = ([*row.split(), *["tree", "project"][len(row.split()) - 3 :]] for row in rows)
    return "|".join([STOCKS, *(f"{day},{name},{pool},{case},{value}" for day, name, value, pool, case in cells)])


def surveyed(*rows):
    """Each row is "date plot stratum D": a plot of 0.1 rai with one stem, and so a density of 0.11 D."""
    cells = [row.split() for row in rows]
    return {
        "allometry": SIMPLE,
        "plots": "|".join(["census,plot,stratum,area_m2", *(f"{day},{plot},{of},160" for day, plot, of, _ in cells)]),
        "trees": "|".join([TREES, *(f"{day},{plot},1,simple,{D}," for day, plot, _, D in cells)]),
    }


def rounds(stratum, **diameters):
    """The rows of plots 1, 2, ... at the end of each year, as y2020=(10, 12)."""
    return [
        f"{year[1:]}-12-31 {stratum}-{n} {stratum} {D}" for year, own in diameters.items() for n, D in enumerate(own, 1)
    ]


def changes(*rows):
    return {"land_changes": "|".join([CHANGES, *(f"{row},a reason" for row in rows)])}


# 100 rai that gain 1 tCO2e a rai each year.
GROWING = ("2020-12-31 S1 10", "2023-12-31 S1 13")
STAND = YEARS | {"methodology": "forestation", "strata": f"{STRATA}|S1,100,,", "carbon_stocks": stocks(*GROWING)}
SPLIT = STAND | changes("2021-12-31,40,S1,S2") | {"strata": f"{STRATA}|S1,100,,|S2,0,,"}
SPLIT |= {"carbon_stocks": stocks(*GROWING, "2022-12-31 S2 2", "2023-12-31 S2 5")}
REDD = STAND | {"methodology": "redd", "parameters": {"ARC": 0.02}}
IN_PLOTS = STAND | {"carbon_stocks": None} | surveyed(*rounds("S1", y2020=(10, 10, 10), y2023=(20, 20, 20)))
# Densities of 1.1, 2.2 and 3.3 rise by 0.99, 1.1 and 1.21.
MANGROVE = IN_PLOTS | {"methodology": "mangrove"} | surveyed(*rounds("S1", y2020=(10, 20, 30), y2023=(19, 30, 41)))
MANGROVE_SOIL = STAND | {
    "methodology": "mangrove",
    "options": {"pools": ["tree", "soil"]},
    "parameters": {"dSOC": 0.3},
    "strata": f"{STRATA}|S1,100,2015-01-01,",
}
SOIL = STAND | {
    "methodology": "large-forestation",
    "options": {"pools": ["tree", "soil"]},
    "soil_samples": f"{CORES}|2020-12-31,S1,1,1.2,30|2020-12-31,S1,1.2,1.2,30|"
    "2023-12-31,S1,1.3,1.2,30|2023-12-31,S1,1.5,1.2,30",
}
COUNTED = YEARS | {
    "methodology": "forestation",
    "options": {"approach": "count"},
    "tree_counts": f"{COUNTS}|2021-12-31,L1,20,1000,|2022-12-31,L1,20,1000,|2023-12-31,L1,20,1000,",
}
FARMS = {
    "methodology": "fertilizer",
    "baseline_period": {"start": "2023-01-01", "end": "2023-12-31"},
    "fertilizer_logs": "date,field_id,type,amount_kg|2023-05-01,A,urea,1000|2023-05-01,B,urea,3000|"
    "2024-05-01,A,urea,500|2024-05-01,B,urea,0",
    "fuel_invoices": "date,fuel,quantity,unit|2023-05-01,diesel,1000,L|2024-05-01,diesel,0,L",
}
FLOODED = FIELD.replace("F1", "F2").replace("multiple_drainage", "continuous")
PADDIES = MEASURED | {"field_seasons": f"{FIELDS}|{FIELD}|{FLOODED}"}


def peat(*events):
    """On 100 rai of peat 1 m deep, which sinks by 0.36525 m a year: a millimetre a day."""
    return (
        PEAT
        | YEARS
        | {
            "parameters": PEAT["parameters"] | {"subsidence": 0.36525},
            "strata": "stratum,area_rai,peat_depth_m,bulk_density_g_cm3,biomass_tc_per_rai,joined|S1,100,1,0.1,12,",
            "peat_events": "|".join([f"{EVENTS},fraction_burnt", *events]),
        }
    )


_GOES = changes("2022-06-30,40,S1,")
CHANGING = (
    REDD | _GOES,
    MANGROVE_SOIL | _GOES,
    peat("baseline,2021-01-01,S1,drainage,50,oil_palm,,,", "baseline,2021-05-01,S1,fire,20,,0.2,,") | _GOES,
    MANGROVE
    | changes("2021-06-30,40,S1,S2", "2022-06-30,10,S2,")
    | {"strata": SPLIT["strata"], "options": {"sampling": "remeasured"}}
    | surveyed(*rounds("S1", y2020=(10, 20, 30), y2023=(19, 30, 41)), *rounds("S2", y2021=(5, 6), y2023=(25, 27))),
)


def square(x, y=0, width=1, height=1):
    """In thousandths of a degree from 100° E, 15° N. One by one is 107.55 m by 110.65 m, or 7.4378 rai."""
    corners = ((x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y))
    return [[100 + east / 1000, 15 + north / 1000] for east, north in corners]


def geojson(*features, key="name"):
    """Each feature is an id and a ring."""
    listed = [
        {"type": "Feature", "properties": {key: name}, "geometry": {"type": "Polygon", "coordinates": [ring]}}
        for name, ring in features
    ]
    return json.dumps({"type": "FeatureCollection", "features": listed}).encode()
