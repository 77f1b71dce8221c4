"""An invented bundle of two roofs. Each sends one file a month, with a reading for each of four weeks."""

import calendar
import itertools

from support import write_bundle

ROOFS = ("east", "west")
YEARS = (2022, 2023, 2024)
# Each month's readings add up to 10 MWh. At 0.5 t/MWh, a roof earns 60 credits a year.
CREDITS = {"2022": 120, "2023": 120, "2024": 120}


def month_file(workspace, roof, year, month):
    return workspace / f"projects/p1/inputs/{roof}/meter_logs/{year}-{month:02}.csv"


def write_month(workspace, roof, year, month, last_reading=None):
    shift = (ROOFS.index(roof) * 40 + (year - 2022) * 12 + month) / 128  # so that no two months are copies
    readings = [2 + shift, 3 - shift, 2.5, last_reading or 2.5]
    last_day = calendar.monthrange(year, month)[1]
    weeks = [(1, 7), (8, 14), (15, 21), (22, last_day)]
    lines = [
        f"{roof},{year}-{month:02}-{first:02},{year}-{month:02}-{last:02},{reading}"
        for (first, last), reading in zip(weeks, readings, strict=True)
    ]
    path = month_file(workspace, roof, year, month)
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(["meter_id,start,time,value", *lines]) + "\n")


def write_roofs(workspace):
    components = {
        roof: {
            "methodology": "renewable-grid",
            "crediting_period": {"start": "2022-01-01", "end": "2024-12-31"},
            "parameters": {"EF_elec": 0.5, "EF_EG": 0.5},
            "meters": f"meter_id,measures,unit,kind|{roof},electricity_generated,MWh,interval",
            "absent": ["fuel_invoices", "electricity_consumed"],
        }
        for roof in ROOFS
    }
    write_bundle(workspace, components)
    for roof, year, month in itertools.product(ROOFS, YEARS, range(1, 13)):
        write_month(workspace, roof, year, month)
    return workspace


def write_corrections(workspace, roof, months):
    """Exclude the third reading of each of those months."""
    lines = [
        f"meter_logs/{year}-{month:02}.csv,4,exclude,value,2.5,Logger fault,Plant engineer" for year, month in months
    ]
    path = workspace / f"projects/p1/inputs/{roof}/corrections.csv"
    path.unlink(missing_ok=True)
    if lines:
        path.write_text("\n".join(["file,row,action,column,was,reason,by", *lines]) + "\n")
