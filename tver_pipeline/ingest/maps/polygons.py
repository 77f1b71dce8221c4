"""Each polygon of a map file as a row: its ids, its geodesic area, and its outline in WGS 84."""

import warnings
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd
import pyogrio
import pyproj
import shapely
from pyogrio.errors import DataLayerError, DataSourceError

from methodologies.core.table import Table
from methodologies.core.units import M2_PER_RAI
from methodologies.messages.findings import DataError, Findings, Place, finding
from methodologies.subjects.boundaries.mapped_land import ID_COLUMNS
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.ingest.maps.unpacking import MapSource, sources
from tver_pipeline.notation.text import cleaned, folded

_WGS_84 = pyproj.CRS("EPSG:4326")
# On an equal-area map of the ellipsoid, a plane area is the geodesic one, for all polygons in one step.
_EQUAL_AREA = pyproj.CRS("+proj=cea +ellps=WGS84")
_AREAS = (shapely.GeometryType.POLYGON, shapely.GeometryType.MULTIPOLYGON)


def read_polygons(table: Table, files: list[InputFile], findings: Findings) -> list["Layer"]:
    """The layers that hold polygons. A faulty file is told, and gives none."""
    try:
        with TemporaryDirectory() as folder:
            layers = [layer for source in sources(files, Path(folder)) for layer in _layers(table, source, findings)]
    except DataError as error:
        findings += error.findings
        return []
    if not layers:
        findings.append(finding("unreadable-file/no-map", *(Place(file.name) for file in files[:1])))
    return layers


def attributes(files: list[InputFile]) -> Iterator[tuple[Place, str, list[str]]]:
    """Each attribute of each layer, read or not, with its distinct values. Raises DataError for a faulty file."""
    with TemporaryDirectory() as folder:
        for source in sources(files, Path(folder)):
            for sheet, _, _, fields in _read(source):
                for name, values in fields.items():
                    yield Place(source.file.name, sheet=sheet), name, list(filter(None, _texts(values)[1]))


def _layers(table: Table, source: MapSource, findings: Findings) -> Iterator["Layer"]:
    for sheet, crs, outlines, fields in _read(source):
        layer = Layer(source.file, sheet, _ids(table, fields), outlines, findings)
        if len(layer.numbers):
            layer.measure(crs)
            yield layer


def _read(source: MapSource) -> Iterator[tuple[str, Any, np.ndarray, dict[str, np.ndarray]]]:
    """Each layer's name, coordinate system, outlines and attributes."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of rings that are not closed, and the like, which are told below
            names = (
                [""]
                if source.address.endswith(("json", ".shp"))
                else [name for name, kind in pyogrio.list_layers(source.address) if kind]
            )
            read = [pyogrio.raw.read(source.address, layer=name or 0, force_2d=True) for name in names]
    except (DataSourceError, DataLayerError, UnicodeError, ValueError) as error:
        reason = str(error).replace(source.address, source.file.name)[:200]
        raise source.file.refusal("unreadable-file/map", reason=reason) from None
    for name, (about, _, outlines, fields) in zip(names, read, strict=True):
        sheet = " ".join(filter(None, [source.member, name if names[1:] else ""]))
        yield sheet, about["crs"], outlines, dict(zip(about["fields"], fields, strict=True))


def _texts(values: np.ndarray) -> tuple[np.ndarray, list[str | None]]:
    """Codes, and the distinct values. A number is read as a spreadsheet shows it."""
    codes, distinct = pd.factorize(values)
    return codes, [cleaned(f"{each:.15g}" if isinstance(each, float) else str(each)) or None for each in distinct]


def _ids(table: Table, fields: dict[str, np.ndarray]) -> dict[str, pd.Categorical]:
    by_name, found = {folded(name): values for name, values in reversed(fields.items())}, {}
    for column in (table[name] for name in ID_COLUMNS):
        if name := next((each for each in map(folded, column.headers()) if each in by_name), None):
            codes, texts = _texts(by_name[name])
            found[column.name] = pd.Categorical(pd.array([*texts, None], "str"))[codes]
    return found


class Layer:
    """Its polygons, numbered as its features are from 1. Points and lines beside them are passed over."""

    def __init__(
        self, file: InputFile, sheet: str, ids: dict[str, Any], outlines: np.ndarray, findings: Findings
    ) -> None:
        self.file, self.sheet, self.findings, self.columns = file, sheet, findings, ids
        self.numbers = np.arange(1, len(outlines) + 1, dtype=np.int32)
        self.shapes = shapely.from_wkb(outlines, on_invalid="ignore")
        for mixed in np.flatnonzero(shapely.get_type_id(self.shapes) == shapely.GeometryType.GEOMETRYCOLLECTION):
            parts = shapely.get_parts(shapely.get_parts(self.shapes[mixed]))
            if len(polygons := parts[shapely.get_type_id(parts) == _AREAS[0]]):
                self.shapes[mixed], outlines[mixed] = shapely.multipolygons(polygons), None
        self.outlines = outlines
        lost = shapely.is_missing(self.shapes) | shapely.is_empty(self.shapes)
        self._tell("broken-polygon/unreadable", lost)
        is_area = np.isin(shapely.get_type_id(self.shapes), _AREAS)
        self._tell("not-a-polygon", ~is_area & ~lost)
        self._keep(is_area & ~lost)

    def measure(self, system: str | None) -> None:
        corners = shapely.get_coordinates(self.shapes)
        placed = self._in_degrees(corners, system)
        if placed is not corners:
            self.shapes, self.outlines = shapely.set_coordinates(self.shapes, placed), np.full(len(self.shapes), None)
        broken = ~shapely.is_valid(self.shapes)
        self._tell("broken-polygon", broken, shapely.is_valid_reason(self.shapes[broken]))
        changed = pd.isna(self.outlines)
        self.outlines[changed] = shapely.to_wkb(self.shapes[changed])
        flat = shapely.set_coordinates(self.shapes, _transformed(placed, _WGS_84, _EQUAL_AREA))
        self.columns["area_rai"] = shapely.area(flat) / M2_PER_RAI
        codes, distinct = pd.array([outline.hex() for outline in self.outlines], "str").factorize()
        self.columns["outline"] = pd.Categorical.from_codes(codes, distinct, validate=False)
        if broken.any():
            self._keep(~broken)

    def _in_degrees(self, corners: np.ndarray, system: str | None) -> np.ndarray:
        try:
            stated = pyproj.CRS(system or "")
            placed = corners if stated == _WGS_84 else _transformed(corners, stated, _WGS_84)
        except pyproj.exceptions.ProjError:
            raise self.file.refusal("no-coordinate-system", sheet=self.sheet) from None
        beyond = ~(np.abs(corners if stated.is_geographic else placed) <= (180, 90))
        if beyond[:, 0].any() or "undefined" in stated.name.lower():
            raise self.file.refusal("no-coordinate-system", sheet=self.sheet)
        if beyond.any():
            owner = np.repeat(np.arange(len(self.shapes)), shapely.get_num_coordinates(self.shapes))
            raise self.file.refusal(
                "latitude-longitude-swapped", int(self.numbers[owner[beyond[:, 1]][0]]), sheet=self.sheet
            )
        return placed

    def _keep(self, chosen: np.ndarray) -> None:
        self.numbers, self.shapes, self.outlines = self.numbers[chosen], self.shapes[chosen], self.outlines[chosen]
        self.columns = {name: values[chosen] for name, values in self.columns.items()}

    def _tell(self, key: str, chosen: np.ndarray, reasons: Any = None) -> None:
        if chosen.any():
            ids = pd.DataFrame({"none": np.full(len(chosen), ""), **self.columns})[chosen].astype("str").fillna("")
            ids = ids.assign(reason=reasons) if reasons is not None else ids
            rows = pd.DataFrame(
                {"source_file": self.file.name, "source_sheet": self.sheet, "source_row": self.numbers[chosen]}
            )
            self.findings.add(key, rows, values=(" ".join(filter(None, row)) for row in ids.itertuples(index=False)))


def _transformed(corners: np.ndarray, given: pyproj.CRS, wanted: pyproj.CRS) -> np.ndarray:
    return np.column_stack(pyproj.Transformer.from_crs(given, wanted, always_xy=True).transform(*corners.T))
