"""Prints a workload's net with no checks and no trace: as an analyst's pandas script, or as one DuckDB query.

yardsticks.py pandas|duckdb rice|meters DIR

Each imports only its own library, since the whole process is timed.
"""

import sys
from pathlib import Path

EF_GRID = 0.4682e-3  # tCO2 for each kWh
CH4_PER_RAI_DAY = 0.1952e-3 * 28  # tCO2e
SF_W = {"continuous": 1.0, "multiple_drainage": 0.55}
SF_P = {"dry_under_180d": 1.0, "dry_over_180d": 0.89}
STRAW = 0.00625 * 0.19  # from kg a rai to t a hectare, times its conversion factor
EF_N2O_DIRECT = {"continuous": 0.003, "multiple_drainage": 0.005}
EF_N2O_INDIRECT = 0.11 * 0.01 + 0.24 * 0.011
N2O_PER_N, CO2_PER_UREA = 44 / 28 * 265, 0.2 * 44 / 12
BASELINE_FACTOR, AFTER_DEDUCTION = 0.89, 0.85


def meters_in_pandas(inputs: Path) -> float:
    import pandas as pd

    logs = pd.read_csv(inputs / "meter_logs.csv", parse_dates=["time"])
    return logs.value[logs.time.dt.year == 2025].sum() * EF_GRID


def rice_in_pandas(inputs: Path) -> float:
    import pandas as pd

    key = ["field_id", "season", "scenario"]
    fields = pd.read_csv(inputs / "field_seasons.csv", parse_dates=["planting_date", "harvest_date"])
    logs = pd.read_csv(inputs / "fertilizer_logs.csv")
    logs["n"] = logs.kg_per_rai * logs.n_percent / 1e5
    logs["urea"] = logs.kg_per_rai.where(logs.type == "urea", 0) / 1e3
    straw = pd.read_csv(inputs / "amendments.csv").groupby(key, as_index=False).kg_per_rai.sum()
    rows = logs.groupby(key, as_index=False)[["n", "urea"]].sum().merge(straw).merge(fields)

    def emissions(scenario: str, factor: float) -> float:
        own = rows[rows.scenario == scenario]
        water, days = own[f"{scenario}_water"], (own.harvest_date - own.planting_date).dt.days
        scaling = water.map(SF_W) * own[f"{scenario}_preseason"].map(SF_P) * (1 + own.kg_per_rai * STRAW) ** 0.59
        soil = own.urea * CO2_PER_UREA + own.n * (water.map(EF_N2O_DIRECT) + EF_N2O_INDIRECT) * N2O_PER_N
        return (own.area_rai * (factor * CH4_PER_RAI_DAY * scaling * days + soil)).sum()

    return (emissions("baseline", BASELINE_FACTOR) - emissions("project", 1)) * AFTER_DEDUCTION


def meters_in_duckdb(inputs: Path) -> float:
    import duckdb

    query = f"select sum(value) from '{inputs}/meter_logs.csv' where year(time) = 2025"
    return duckdb.sql(query).fetchall()[0][0] * EF_GRID


def rice_in_duckdb(inputs: Path) -> float:
    import duckdb

    def by(column: str, factors: dict[str, float]) -> str:
        return f"case {column} {' '.join(f'when {code!r} then {value}::double' for code, value in factors.items())} end"

    query = f"""
        with fertilizer as (
            select field_id, season, scenario,
                sum(kg_per_rai * n_percent) / 1e5 as n, sum(kg_per_rai) filter (type = 'urea') / 1e3 as urea
            from '{inputs}/fertilizer_logs.csv' group by all),
        amendments as (
            select field_id, season, scenario, sum(kg_per_rai) * {STRAW} as straw
            from '{inputs}/amendments.csv' group by all),
        scenarios as (
            select *, scenario = 'baseline' as is_baseline, if(is_baseline, baseline_water, project_water) as water,
                if(is_baseline, baseline_preseason, project_preseason) as preseason
            from '{inputs}/field_seasons.csv'
            join fertilizer using (field_id, season) join amendments using (field_id, season, scenario))
        select sum(if(is_baseline, 1, -1) * area_rai * (
            if(is_baseline, {BASELINE_FACTOR}, 1) * {CH4_PER_RAI_DAY} * {by("water", SF_W)} * {by("preseason", SF_P)}
                * (1 + straw) ** 0.59 * (harvest_date - planting_date)
            + urea * {CO2_PER_UREA} + n * ({by("water", EF_N2O_DIRECT)} + {EF_N2O_INDIRECT}) * {N2O_PER_N}))
        from scenarios"""
    return duckdb.sql(query).fetchall()[0][0] * AFTER_DEDUCTION


YARDSTICKS = {
    ("pandas", "meters"): meters_in_pandas,
    ("pandas", "rice"): rice_in_pandas,
    ("duckdb", "meters"): meters_in_duckdb,
    ("duckdb", "rice"): rice_in_duckdb,
}

if __name__ == "__main__":
    print(YARDSTICKS[sys.argv[1], sys.argv[2]](Path(sys.argv[3], "projects/p1/inputs")))
