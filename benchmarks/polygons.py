"""Invented field polygons, and the time that they take to check once the libraries are loaded.

polygons.py make DIR ENDING | ours DIR | yardstick DIR; the last two print their seconds.
"""

import sys
import time
from pathlib import Path

import numpy as np
import pyogrio
import pyproj
import shapely

from tver_pipeline.build.engine import Engine
from tver_pipeline.ingest.input_files import ProjectFiles
from tver_pipeline.ingest.maps import polygons as _  # noqa: F401

COLUMNS, ROWS, METRES = 400, 250, 100
SLIVERS = 0.1  # the share of fields that are drawn a little over their neighbours
SETTINGS = """methodology: rice
crediting_period: {start: 2024-01-01, end: 2024-12-31}
monitoring_periods: yearly
absent: [fertilizer_logs, fuel_invoices, electricity_consumed, burning, amendments, water_levels]
"""
HEADER = "field_id,season,area_rai,planting_date,harvest_date,baseline_water,project_water,baseline_preseason,"
SEASON = "2024-07-01,2024-10-30,continuous,multiple_drainage,dry_under_180d,dry_under_180d"


def make(folder: Path, ending: str) -> None:
    """Uneven fields that share their sides, on a grid that is turned by 25 degrees."""
    random = np.random.default_rng(0)
    grid = np.add.outer(np.arange(COLUMNS + 1), 1j * np.arange(ROWS + 1))
    grid = (grid + random.uniform(-0.15, 0.15, (*grid.shape, 2)) @ (1, 1j)) * METRES * np.exp(1j * np.radians(25))
    rings = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=-1).reshape(-1, 4)
    rings += 620_000 + 1_650_000j + 0.5 * (random.random((len(rings), 1)) < SLIVERS)
    rai = shapely.area(shapely.polygons(np.stack([rings.real, rings.imag], axis=-1))) / 1600
    system = "EPSG:4326" if ending == "geojson" else "EPSG:32647"
    corners = pyproj.Transformer.from_crs("EPSG:32647", system, always_xy=True).transform(rings.real, rings.imag)
    ids = np.array([f"F{number}" for number in range(len(rings))], object)
    (inputs := folder / "inputs").mkdir(parents=True)
    outlines = shapely.to_wkb(shapely.polygons(np.stack(corners, axis=-1)))
    pyogrio.raw.write(
        inputs / f"boundaries.{ending}", outlines, [ids], ["field_id"], geometry_type="Polygon", crs=system
    )
    rows = (f"{name},wet,{area:.2f},{SEASON}\n" for name, area in zip(ids, rai, strict=True))
    (inputs / "field_seasons.csv").write_text(f"{HEADER}project_preseason\n{''.join(rows)}")
    (folder / "project.yaml").write_text(SETTINGS)


def ours(folder: Path) -> float:
    inputs = Engine("p1", ProjectFiles.of(folder)).components[0].history
    inputs.rows_of("field_seasons")
    began = time.perf_counter()
    if (found := inputs.general_findings["boundaries"]) or len(inputs.rows_of("boundaries")) != COLUMNS * ROWS:
        sys.exit(f"the polygons are not all read as sound: {found}")
    return time.perf_counter() - began


def yardstick(folder: Path) -> float:
    (path,) = (each for each in (folder / "inputs").iterdir() if each.suffix in (".geojson", ".gpkg", ".shp"))
    began = time.perf_counter()
    shapes = shapely.from_wkb(pyogrio.raw.read(path)[2])
    shapely.STRtree(shapes).query(shapes, predicate="intersects")
    return time.perf_counter() - began


if __name__ == "__main__":
    command, folder, *rest = sys.argv[1:]
    if command == "make":
        make(Path(folder), *rest)
    else:
        print({"ours": ours, "yardstick": yardstick}[command](Path(folder)))
