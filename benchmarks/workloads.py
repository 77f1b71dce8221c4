"""Makes a workspace of invented records. The same arguments always give the same files.

workloads.py rice|meters|portfolio DIR [SCALE]

At scale 1, rice is 500,000 field-seasons, meters is a year of 300 meters, and portfolio is 100 projects of 5 years.
"""

import sys
from pathlib import Path

import duckdb

LAST_YEAR = 2025


def write_project(folder: Path, methodology: str, first_year: int, settings: str, queries: dict[str, str]) -> None:
    (folder / "inputs").mkdir(parents=True, exist_ok=True)
    (folder / "project.yaml").write_text(
        f"name: {folder.name}\nmethodology: {methodology}\nmonitoring_periods: yearly\n"
        f"crediting_period: {{start: {first_year}-01-01, end: {LAST_YEAR}-12-31}}\n{settings}"
    )
    for table, query in queries.items():
        duckdb.sql(query).write_csv(str(folder / "inputs" / f"{table}.csv"))


def solar(folder: Path, meters: int, first_year: int, minutes: int) -> None:
    each_meter = f"(select i, '{folder.name}-' || i as meter_id from range({meters}) m(i))"
    times = f"range(timestamp '{first_year}-01-01', timestamp '{LAST_YEAR + 1}-01-01', interval {minutes} minute)"
    queries = {
        "meters": f"""
            select meter_id, 'electricity_generated' as measures, 'kWh' as unit, 'interval' as kind,
                {minutes} as interval_minutes
            from {each_meter}""",
        "meter_logs": f"""
            select meter_id, time, hash('{folder.name}', i, time) % 2000 / 100 as value
            from {each_meter}, {times} t(time) order by i, time""",
    }
    settings = "parameters: {EF_elec: {value: 0.4682, source: TGO}}\nabsent: [fuel_invoices, electricity_consumed]\n"
    write_project(folder, "renewable-grid", first_year, settings, queries)


def rice(folder: Path, fields: int) -> None:
    seasons = f"""(
        select i, s, 'F' || i as field_id, ['2025-dry', '2025-wet'][s + 1] as season
        from range({fields}) f(i), range(2) r(s))"""
    scenarios = "(values ('baseline'), ('project')) v(scenario)"
    queries = {
        "field_seasons": f"""
            select field_id, season, 2 + hash(i) % 2000 / 100 as area_rai,
                date '2025-01-05' + (s * 180 + i % 20)::int as planting_date,
                planting_date + (105 + i % 15)::int as harvest_date,
                'continuous' as baseline_water, 'multiple_drainage' as project_water,
                if(i % 2 = 1 and s = 0, 'dry_over_180d', 'dry_under_180d') as baseline_preseason,
                baseline_preseason as project_preseason
            from {seasons}""",
        "fertilizer_logs": f"""
            select field_id, season, scenario, type, n_percent,
                10 + hash(i, s, scenario, type) % 200 / 10 as kg_per_rai
            from {seasons}, {scenarios}, (values ('urea', 46), ('synthetic', 16)) p(type, n_percent)""",
        "amendments": f"""
            select field_id, season, scenario, 'straw_over_30d' as material, 200 + hash(i, s) % 400 as kg_per_rai
            from {seasons}, {scenarios}""",
    }
    write_project(
        folder, "rice", 2025, "absent: [fuel_invoices, electricity_consumed, burning, water_levels]\n", queries
    )


def make(workload: str, workspace: Path, scale: float) -> None:
    projects = workspace / "projects"
    if workload == "rice":
        rice(projects / "p1", round(250_000 * scale))
    elif workload == "meters":
        solar(projects / "p1", round(300 * scale), first_year=2025, minutes=15)
    elif workload == "portfolio":
        for number in range(1, round(100 * scale) + 1):
            solar(projects / f"p{number}", 2, first_year=2021, minutes=1440)
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    make(sys.argv[1], Path(sys.argv[2]), float(sys.argv[3]) if sys.argv[3:] else 1)
