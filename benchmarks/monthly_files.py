"""Makes a bundle of invented roofs, each with one portal file a month. Half send CSV, and half send xlsx.

monthly_files.py make DIR ROOFS FIRST LAST    months such as 2023-01; files that exist are kept
monthly_files.py correct DIR                  excludes 40 readings of each roof that sends CSV
monthly_files.py pandas DIR                   prints the net, as an analyst's script with no checks would
"""

import calendar
import random
import sys
from pathlib import Path

HEADER = ["Statistical Period", "PV Yield (kWh)", "Inverter Yield (kWh)", "Export (kWh)"]
GRID_FACTOR = 0.5
PROJECT = "projects/roofs"


def write_month(path: Path, roof: int, year: int, month: int) -> None:
    import xlsxwriter

    weather = random.Random(f"{roof} {year} {month}")
    rows: list[list] = [[f"Plant Report_Roof {roof}", "", "", ""], HEADER]
    for day in range(1, calendar.monthrange(year, month)[1] + 1):
        kwh = weather.uniform(300, 480)
        rows.append([f"{year}-{month:02}-{day:02}", round(kwh * 1.02, 2), round(kwh, 2), round(kwh * 0.3, 2)])
    if path.suffix == ".csv":
        path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
        return
    with xlsxwriter.Workbook(path, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)


def write_if_new(path: Path, text: str) -> None:
    if not path.exists():
        path.write_text(text)


def make(workspace: str, roofs: str, first: str, last: str) -> None:
    project = Path(workspace, PROJECT)
    years = range(int(first[:4]), int(last[:4]) + 1)
    months = [(year, month) for year in years for month in range(1, 13) if first <= f"{year}-{month:02}" <= last]
    for roof in range(int(roofs)):
        inputs = project / f"inputs/roof-{roof}"
        logs = inputs / f"meter_logs/R{roof}"
        logs.mkdir(parents=True, exist_ok=True)
        meters = f"meter_id,measures,unit,kind\nR{roof},electricity_generated,kWh,interval\n"
        write_if_new(inputs / "meters.csv", meters)
        for year, month in months:
            path = logs / f"{year}-{month:02}.{'xlsx' if roof % 2 else 'csv'}"
            if not path.exists():
                write_month(path, roof, year, month)
    components = "".join(f"  - {{id: roof-{roof}, methodology: renewable-grid}}\n" for roof in range(int(roofs)))
    write_if_new(
        project / "project.yaml",
        f"crediting_period: {{start: {first}-01, end: {last[:4]}-12-31}}\nmonitoring_periods: yearly\n"
        f"parameters:\n  EF_EG: {{value: {GRID_FACTOR}, source: invented}}\n"
        f"absent: [fuel_invoices, electricity_consumed]\ncomponents:\n{components}",
    )


def correct(workspace: str) -> None:
    for inputs in Path(workspace, PROJECT, "inputs").iterdir():
        lines = []
        for path in sorted(inputs.glob("meter_logs/*/*.csv"))[-20:]:
            for row in (5, 20):
                was = path.read_text().splitlines()[row - 1].split(",")[2]
                lines.append(f"{path.relative_to(inputs).as_posix()},{row},exclude,value,{was},Logger fault,engineer\n")
        if lines:
            (inputs / "corrections.csv").write_text("file,row,action,column,was,reason,by\n" + "".join(lines))


def print_net(workspace: str) -> None:
    import pandas as pd

    logs = pd.concat(
        pd.read_csv(path, header=1) if path.suffix == ".csv" else pd.read_excel(path, header=1, engine="calamine")
        for path in Path(workspace, PROJECT).glob("inputs/*/meter_logs/*/*")
    )
    years = pd.to_datetime(logs[HEADER[0]]).dt.year
    print((logs[HEADER[2]].groupby(years.to_numpy()).sum() * GRID_FACTOR / 1000).sum())


if __name__ == "__main__":
    {"make": make, "correct": correct, "pandas": print_net}[sys.argv[1]](*sys.argv[2:])
