"""Invented projects whose credits can be read off their records."""

from support import tver, write_project

YEARS = {"start": "2021-01-01", "end": "2024-12-31"}


def listed(*years):
    return [{"id": str(year), "start": f"{year}-01-01", "end": f"{year}-12-31"} for year in years]


def plant(workspace, *MWh, project="p1", meter="G1", **more):
    """From 2021, a year for each reading. A MWh earns one credit."""
    logs = (f"{meter},{year}-01-01,{year}-12-31,{each}" for year, each in enumerate(MWh, 2021) if each is not None)
    given = {
        "crediting_period": {"start": "2021-01-01", "end": f"{2020 + len(MWh)}-12-31"},
        "parameters": {"EF_EG": 1},
        "meters": f"meter_id,measures,unit,kind|{meter},electricity_generated,MWh,interval",
        "meter_logs": "|".join(["meter_id,start,time,value", *logs]),
    }
    return write_project(workspace, "renewable-grid", project, **given | more)


def forest(workspace, *stocks, project="p1", methodology="forestation", **more):
    """100 rai, with a stock in tCO2e at the end of each year from 2020."""
    rows = (f"{year}-12-31,S1,tree,project,{stock / 100}" for year, stock in enumerate(stocks, 2020))
    given = {
        "crediting_period": {"start": "2021-01-01", "end": f"{2019 + len(stocks)}-12-31"},
        "strata": "stratum,area_rai|S1,100",
        "carbon_stocks": "|".join(["date,stratum,pool,scenario,tco2e_per_rai", *rows]),
    }
    return write_project(workspace, methodology, project, **given | more)


def lock(workspace, period, project="p1"):
    return tver("lock", project, period, "-w", workspace, "--by", "A verifier", "--accept-warnings")


def shown(ran, *names):
    """By period."""
    return {row["period"]: tuple(row[name] for name in names) if names[1:] else row[names[0]] for row in ran.json}
