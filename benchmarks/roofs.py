"""Makes invented solar roofs with three years of monthly bills: as one project's components, or as a project each.

roofs.py bundle|projects DIR SITES
"""

import random
import sys
from pathlib import Path

SHARED = """crediting_period: {start: 2022-01-01, end: 2024-12-31}
monitoring_periods: yearly
parameters:
  EF_EG: {value: 0.5, source: invented}
absent: [fuel_invoices, electricity_consumed]
"""


def write_records(folder: Path, site: int) -> None:
    chance, months = (
        random.Random(site),
        [f"{year}-{month:02}" for year in (2022, 2023, 2024) for month in range(1, 13)],
    )
    folder.mkdir(parents=True)
    (folder / "meters.csv").write_text(
        f"meter_id,measures,unit,kind,serial\nPV,electricity_generated,kWh,interval,S{site}\n"
    )
    bills = "".join(f"PV,{month},{chance.randint(1100, 1400)}\n" for month in months)
    (folder / "meter_logs.csv").write_text(f"meter_id,time,value\n{bills}")


def make(shape: str, workspace: Path, sites: int) -> None:
    names = {f"roof-{site}": site for site in range(1, sites + 1)}
    if shape == "bundle":
        for name, site in names.items():
            write_records(workspace / "projects/roofs/inputs" / name, site)
        listed = "".join(f"  - {{id: {name}, methodology: renewable-grid}}\n" for name in names)
        (workspace / "projects/roofs/project.yaml").write_text(f"{SHARED}components:\n{listed}")
        return
    for name, site in names.items():
        write_records(workspace / "projects" / name / "inputs", site)
        (workspace / "projects" / name / "project.yaml").write_text(f"{SHARED}methodology: renewable-grid\n")


if __name__ == "__main__":
    make(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]))
