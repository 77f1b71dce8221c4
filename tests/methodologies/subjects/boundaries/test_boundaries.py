"""Map files of each format, and the land's stated areas against them."""

import io
import json
import subprocess
import sys
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import pyogrio
import pyproj
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from land_samples import COUNTS, SPLIT, STAND, STRATA, changes, geojson, square
from samples import COUNTED, FIELD, FIELDS, RICE
from support import build, findings_in, tver, write_inputs, write_project

from methodologies.subjects.boundaries.geometry import overlaps
from tver_pipeline import calculate_project, limits
from tver_pipeline.build.staleness import double_counted
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.folders import Workspace

RAI = 7.4378  # in one square
PARCELS = COUNTED | {"tree_counts": f"{COUNTS}|2024-12-31,L1,7.4,1000,|2024-12-31,L2,7.4,1000,"}
NEIGHBOURS = geojson(("L1", square(0)), ("L2", square(1)))
KML = '<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>{}</Document></kml>'


def mapped(folder, files, given=PARCELS, project="p1"):
    written = write_project(folder, project=project, **given)
    write_inputs(written, files if isinstance(files, dict) else {"boundaries.geojson": files})
    return written


def told(folder, files, given=PARCELS):
    mapped(folder, files, given)
    return {each.rule: each for each in findings_in(folder) if each.rule not in ("stock-without-plots", "unconfirmed")}


def placemark(name, ring, pin=""):
    corners = " ".join(f"{x},{y},0" for x, y in ring)
    ring = f"<LinearRing><coordinates>{corners}</coordinates></LinearRing>"
    polygon = f"<Polygon><outerBoundaryIs>{ring}</outerBoundaryIs></Polygon>"
    drawn = f"<MultiGeometry>{pin}{polygon}</MultiGeometry>" if pin else polygon
    return f"<Placemark><name>{name}</name>{drawn}</Placemark>"


def zipped(files):
    with ZipFile(packed := io.BytesIO(), "w", ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def saved(folder, ending, system="EPSG:32647", ids=("L1", "L2"), field="PARCEL"):
    """The two neighbours, as the files that a GIS program writes."""
    project = pyproj.Transformer.from_crs("EPSG:4326", system, always_xy=True).transform
    shapes = [shapely.Polygon([project(*corner) for corner in square(x)]) for x in (0, 1)]
    (own := folder / "gis").mkdir(parents=True)
    ids = np.array(ids, object if isinstance(ids[0], str) else None)
    pyogrio.raw.write(
        own / f"boundaries{ending}", shapely.to_wkb(shapes), [ids], [field], geometry_type="Polygon", crs=system
    )
    return {path.name: path.read_bytes() for path in own.iterdir()}


PIN = "<Point><coordinates>100,15</coordinates></Point>"
IN_FOLDERS = KML.format(
    f"<Folder><name>a</name>{placemark('L1', square(0))}<Placemark><name>gate</name>{PIN}</Placemark></Folder>"
    f"<Folder><name>b</name>{placemark('L2', square(1), PIN)}</Folder>"
).encode()
FORMATS = {
    "geojson": lambda folder: {"boundaries.geojson": NEIGHBOURS},
    "geojson in UTM": lambda folder: saved(folder, ".geojson"),
    "kml": lambda folder: {"Boundaries.KML": IN_FOLDERS},
    "kmz": lambda folder: {"boundaries.kmz": zipped({"doc.kml": IN_FOLDERS, "files/icon.png": b"x"})},
    "geopackage": lambda folder: saved(folder, ".gpkg", "EPSG:32648"),
    "shapefile in Indian 1975": lambda folder: saved(folder, ".shp", "EPSG:24047"),
    "zip": lambda folder: {"boundaries.zip": zipped({f"แปลง/{n}": b for n, b in saved(folder, ".shp").items()})},
    "a folder": lambda folder: {f"boundaries/{n}.geojson": geojson((n, square(x))) for x, n in enumerate(("L1", "L2"))},
}


@pytest.mark.parametrize("kind", FORMATS)
def test_each_format_gives_the_same_ground(tmp_path, kind):
    results = calculate_project(mapped(tmp_path, FORMATS[kind](tmp_path)))
    polygons = results.tables["boundaries"]
    assert (results.warnings.empty, list(polygons.area_rai)) == (True, pytest.approx([RAI, RAI], rel=1e-4))
    assert shapely.from_wkb(polygons.outline[0]).bounds == pytest.approx((100, 15, 100.001, 15.001), abs=1e-7)


def test_an_area_is_geodesic_and_a_hole_is_no_land(tmp_path):
    outer, hole = square(0, width=300, height=200), square(10, 10, 50, 50)
    drawn = json.loads(geojson(("S1", outer)))
    drawn["features"][0]["geometry"]["coordinates"].append(hole)
    found = calculate_project(mapped(tmp_path, json.dumps(drawn).encode(), STAND)).tables["boundaries"].area_rai[0]
    areas = [pyproj.Geod(ellps="WGS84").polygon_area_perimeter(*zip(*ring, strict=True))[0] for ring in (outer, hole)]
    assert found == pytest.approx((areas[0] - areas[1]) / 1600, rel=1e-5)


def test_a_number_is_an_id(tmp_path):
    numbered = PARCELS | {"tree_counts": PARCELS["tree_counts"].replace(",L", ",")}
    assert told(tmp_path, saved(tmp_path, ".shp", ids=(1.0, 2.0)), numbered) == {}


@pytest.mark.parametrize("encoding", ["cp874", "utf-8"])
def test_thai_ids_in_a_shapefile_that_states_no_encoding(tmp_path, encoding):
    files = without(saved(tmp_path, ".shp", ids=("x" * 12 + "1", "x" * 12 + "2")), ".cpg")
    for number in "12":
        files["boundaries.dbf"] = files["boundaries.dbf"].replace(
            f"{'x' * 12}{number}".encode(), f"แปลง{number}".encode(encoding).ljust(13)
        )
    assert told(tmp_path, files, PARCELS | {"tree_counts": PARCELS["tree_counts"].replace(",L", ",แปลง")}) == {}


@pytest.mark.parametrize(("moved", "rules"), [(40, ["land-without-polygon"]), (100, [])])
def test_a_parent_with_no_polygon_is_not_larger_than_its_new_stratum(tmp_path, moved, rules):
    given = SPLIT | changes(f"2021-12-31,{moved},S1,S2")
    assert list(told(tmp_path, geojson(("S2", square(0, width=0.14 * moved))), given)) == rules


def test_a_polygon_that_is_listed_twice_counts_once(tmp_path):
    half = ("L1", square(0, width=0.5))
    assert list(told(tmp_path, geojson(half, half, ("L2", square(1))))) == ["larger-than-its-boundary"]


def test_a_stratum_that_is_all_stratified_anew_still_holds_its_ground(tmp_path):
    given = SPLIT | changes("2021-12-31,100,S1,S2") | {"strata": SPLIT["strata"] + "|S3,100,,2022-06-01"}
    assert "polygons-overlap" in told(
        tmp_path, geojson(("S1", square(0, width=14)), ("S3", square(0, width=14))), given
    )


def without(files, ending):
    return {name: content for name, content in files.items() if not name.endswith(ending)}


LINKED = json.dumps(json.loads(NEIGHBOURS) | {"crs": {"type": "link", "properties": {"href": "other.prj"}}}).encode()
BOW_TIE = [square(0)[corner] for corner in (0, 2, 1, 3, 0)]
FAULTS = [
    ("broken-polygon", "L1 Self-intersection", lambda folder: geojson(("L1", BOW_TIE))),
    ("broken-polygon", "L1", lambda folder: geojson(("L1", square(0)[:2]), ("L2", square(1)))),
    (
        "latitude-longitude-swapped",
        ":2",
        lambda folder: geojson(("L1", square(0)), ("L2", [c[::-1] for c in square(1)])),
    ),
    ("no-coordinate-system", "boundaries.shp", lambda folder: without(saved(folder, ".shp"), ".prj")),
    ("no-coordinate-system", "", lambda folder: geojson(("L1", [[x * 6000, y * 110_000] for x, y in square(0)]))),
    ("no-coordinate-system", "", lambda folder: LINKED),
    ("unreadable-file", "lacks its .dbf", lambda folder: without(saved(folder, ".shp"), ".dbf")),
    ("unreadable-file", "cannot be read", lambda folder: NEIGHBOURS[:-30]),
    ("unreadable-file", "cannot be read", lambda folder: {"boundaries.zip": b"PK"}),
    ("unreadable-file", "its ending .kml", lambda folder: {"boundaries.kml": b"<OGRVRTDataSource/>"}),
    ("unreadable-file", "no polygon", lambda folder: {"boundaries.kmz": zipped({"a.txt": "a"})}),
    ("unreadable-file", "no polygon", lambda folder: geojson()),
    (
        "larger-than-its-boundary",
        "L2: 7.4 rai, and 6.99",
        lambda folder: geojson(("L1", square(0)), ("L2", square(1, width=0.94))),
    ),
    ("polygons-overlap", "L1 and L2: 0.22 rai, 3%", lambda folder: geojson(("L1", square(0)), ("L2", square(0.97)))),
    (
        "polygons-overlap",
        "L1 and L1",
        lambda folder: geojson(("L1", square(0)), ("L1", square(0, 0.5)), ("L2", square(1))),
    ),
]


@pytest.mark.parametrize(("rule", "says", "files"), FAULTS)
def test_a_fault_is_an_error_that_says_where(tmp_path, rule, says, files):
    found = told(tmp_path, files(tmp_path))
    assert (list(found), found[rule].severity) == ([rule], "error")
    assert says in str(found[rule])


def test_an_archive_is_held_to_the_limit_on_unpacking(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_UNPACKED_BYTES", limits.MIB)
    found = told(tmp_path, {"boundaries.kmz": zipped({"doc.kml": IN_FOLDERS + b" " * limits.MIB})})
    assert "1 MiB" in found["unreadable-file"].message


def test_warnings(tmp_path):
    in_laos = [[x + 3, y + 4.5] for x, y in square(0, width=1.1)]
    found = told(tmp_path, geojson(("L1", in_laos), ("L9", square(5))))
    assert {rule: [place.row for place in each.places] for rule, each in found.items()} == {
        "outside-thailand": [1],
        "land-without-polygon": [3],
        "polygon-without-land": [2],
    }


@pytest.mark.parametrize("row", [2, 3])
def test_confirming_either_land_lifts_an_overlap(tmp_path, row):
    confirm = (
        f"file,row,action,column,was,reason,by|tree_counts.csv,{row},confirm,area_rai,7.4,two storeys,the surveyor"
    )
    assert told(tmp_path, geojson(("L1", square(0)), ("L2", square(0.5))), PARCELS | {"corrections": confirm}) == {}


@pytest.mark.parametrize(("planted", "overlap"), [("2024-09-09", False), ("2024-09-08", True)])
def test_a_rice_field_is_in_use_from_planting_to_harvest(tmp_path, planted, overlap):
    later = FIELD.replace("F1,wet", "F2,dry").replace("2024-06-01,2024-09-09", f"{planted},2024-12-20")
    fields = geojson(("F1", square(0, width=2)), ("F2", square(0, width=2)), key="field_id")
    assert (
        "polygons-overlap" in told(tmp_path, fields, RICE | {"field_seasons": f"{FIELDS}|{FIELD}|{later}"})
    ) == overlap


@pytest.mark.parametrize(
    ("parent", "child", "rules"),
    [
        (square(0, width=14), square(0, width=6), []),
        (square(6, width=8), square(0, width=6), []),
        (square(0, width=8), square(0, width=6), ["larger-than-its-boundary"]),
        (square(0, width=14), square(0, width=5), ["larger-than-its-boundary"]),
    ],
)
def test_a_new_stratum_may_lie_within_its_parent_or_be_cut_from_it(tmp_path, parent, child, rules):
    assert list(told(tmp_path, geojson(("S1", parent), ("S2", child), key="stratum"), SPLIT)) == rules


@pytest.mark.parametrize(("joined", "shared"), [("2022-01-01", False), ("2021-12-31", True)])
def test_two_projects_may_hold_the_same_ground_only_in_turn(tmp_path, joined, shared):
    ground = geojson(("S1", square(0, width=14)))
    mapped(tmp_path, ground, STAND | changes("2021-12-31,100,S1,") | {"monitoring_periods": [FIRST]})
    mapped(tmp_path, ground, STAND | {"strata": f"{STRATA}|S1,100,,{joined}", "monitoring_periods": [FIRST]}, "p2")
    assert ("S1: also in project p2" in tver("calc", "-w", tmp_path).err) == shared
    build(tmp_path)
    assert sorted(double_counted(Warehouse(Workspace(tmp_path)))) == ["p1", "p2"] * shared


FIRST = {"id": "first", "start": "2021-01-01", "end": "2021-12-31"}


def test_the_report_draws_the_land_and_its_overlaps_and_the_package_verifies(tmp_path):
    name = "<b>L2"
    given = PARCELS | {"tree_counts": PARCELS["tree_counts"].replace("L2", name)}
    mapped(tmp_path, geojson(("L1", square(0)), (name, square(0.99))), given)
    build(tmp_path)
    assert (
        tver("export", "p1", "2024", "-w", tmp_path).status == tver("verify", tmp_path / "exports/p1/2024").status == 0
    )
    report = (tmp_path / "exports/p1/2024/report.html").read_text(encoding="utf-8")
    assert "<th>L1, &lt;b&gt;L2</th><td>0.07</td><td>1.0%</td>" in report
    assert ('<path class="overlap" d="M' in report, name in report) == (True, False)


def test_a_project_without_boundaries_loads_no_map_library(tmp_path):
    script = (
        "import sys, tver_pipeline, tver_pipeline.export.package.exporting; "
        "tver_pipeline.calculate_project(sys.argv[1]); "
        "print({'shapely', 'pyproj', 'pyogrio'} & sys.modules.keys())"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, write_project(tmp_path, **STAND)], capture_output=True, check=True
    )
    assert done.stdout.strip() == b"set()"


@settings(max_examples=20)
@given(st.integers(0, 10_000))
def test_the_shortcuts_lose_no_overlap(seed):
    random = np.random.default_rng(seed)
    turns = np.exp(1j * np.sort(random.uniform(0, 2 * np.pi, (40, 6))))
    corners = random.uniform(0, 6, (40, 1, 2)) @ (1, 1j) + turns * random.uniform(0.1, 1.2, (40, 6))
    shapes = shapely.polygons(np.stack([corners.real, corners.imag], axis=-1))
    shapes = shapes[shapely.is_valid(shapes)]
    shapes = np.append(shapes[2:], shapely.union(*shapes[:2]))
    areas = shapely.area(shapes)
    shares = shapely.area(shapely.intersection(shapes[:, None], shapes)) / np.minimum.outer(areas, areas)
    found = overlaps(shapes, 0.02)
    assert sorted(zip(found.one, found.other, strict=True)) == list(map(tuple, np.argwhere(np.triu(shares, 1) > 0.02)))
