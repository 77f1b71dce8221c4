"""The report's map, as data for an SVG that needs no network. It loads shapely, so import it only for boundaries."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely

from methodologies.subjects.boundaries.mapped_land import MappedLand
from tver_pipeline.calculate.results import ComponentResult
from tver_pipeline.export.report.charts import STRATA

WIDTH, HEIGHT, MARGIN = 460, 340, 24
MOST_SITES, MOST_CLOSE_UPS, MOST_LABELS, MOST_LISTED = 6, 4, 30, 50
LEAST_OVERLAP = 0.001  # of the smaller polygon
SMALLEST_DRAWN = 4  # pixels; anything smaller is a dot
METRES_PER_DEGREE = 111_000


class Panel(NamedTuple):
    centre: str
    paths: list[tuple[str, str]]  # colour and outline
    overlaps: str
    labels: list[tuple[float, float, str]]
    scale: tuple[float, str]  # a bar's pixels and length


class LandMap(NamedTuple):
    panels: list[Panel]
    legend: dict[str, str]
    overlaps: list[tuple[str, str, float, float]]  # two lands, rai, and the share of the smaller
    unlisted: int
    size: tuple[int, int] = WIDTH, HEIGHT


@dataclass
class _View:
    bounds: np.ndarray

    def __post_init__(self) -> None:
        low, high = self.bounds[:2], self.bounds[2:]
        self.centre = (low + high) / 2
        stretch = np.array([math.cos(math.radians(self.centre[1])), -1])
        self.zoom = min((np.array([WIDTH, HEIGHT]) - 2 * MARGIN) / abs((high - low) * stretch))
        self.pixels = self.zoom * stretch

    def placed(self, shapes: np.ndarray) -> np.ndarray:
        return shapely.transform(shapes, lambda points: (points - self.centre) * self.pixels + (WIDTH / 2, HEIGHT / 2))

    def scale(self) -> tuple[float, str]:
        metres = 10 ** math.floor(math.log10(WIDTH / 3 / self.zoom * METRES_PER_DEGREE))
        return metres / METRES_PER_DEGREE * self.zoom, f"{metres / 1000:g} km" if metres >= 1000 else f"{metres:g} m"


def land_map(result: ComponentResult) -> LandMap | None:
    mapped, used = MappedLand(result.tables), np.flatnonzero(result.cited("boundaries"))
    if not len(used):
        return None
    # The largest first, so that a new stratum shows within its parent.
    used = used[np.argsort(-mapped.polygons.area_rai.to_numpy()[used], kind="stable")]
    land = result.tables[mapped.table].iloc[mapped.land[used]]
    strata = land.stratum.astype("str") if "stratum" in land else pd.Series(np.nan, land.index, "str")
    legend = dict(zip(sorted(strata.dropna().unique()), STRATA * len(strata), strict=False))
    drawn = pd.DataFrame(
        {
            "polygon": mapped.shapes[used],
            "name": mapped.uses.id[mapped.land[used]].array,
            "colour": [legend.get(name, STRATA[-1 if legend else 0]) for name in strata],
        }
    )
    pairs = mapped.overlaps(LEAST_OVERLAP)
    pairs = pairs[~pairs.is_within & pairs.one.isin(used) & pairs.other.isin(used)]
    pairs = pairs.sort_values(["share", "one", "other"], ascending=[False, True, True])
    views = [_View(shapely.total_bounds(site)) for site in _sites(drawn.polygon.to_numpy())]
    for pair in pairs.head(MOST_CLOSE_UPS).itertuples():
        close = _View(shapely.total_bounds(mapped.shapes[[pair.one, pair.other]]))
        holding = (view for view in views if shapely.box(*view.bounds).intersects(pair.ground))
        views += [close] * all(close.zoom > 5 * view.zoom for view in holding)
    ids = mapped.uses.id
    return LandMap(
        [_panel(view, drawn, pairs.ground.to_numpy()) for view in views],
        dict(list(legend.items())[:MOST_LABELS]),
        [(ids[each.land], ids[each.land_other], each.rai, each.share) for each in pairs.head(MOST_LISTED).itertuples()],
        max(len(pairs) - MOST_LISTED, 0),
    )


def _sites(shapes: np.ndarray) -> list[np.ndarray]:
    """Land that lies far apart gets panels of its own: a site is cut at a gap of over half its extent."""
    sites: list[np.ndarray] = []
    waiting = [shapes]
    while waiting:
        bounds = shapely.bounds(site := waiting.pop(0))
        extent, parts = (bounds[:, 2:].max(axis=0) - bounds[:, :2].min(axis=0)).max(), []
        for axis in (0, 1) if len(site) > 1 and len(sites) + len(waiting) + 1 < MOST_SITES else ():
            order = np.argsort(bounds[:, axis], kind="stable")
            gaps = bounds[order[1:], axis] - np.maximum.accumulate(bounds[order[:-1], axis + 2])
            if gaps.max() > extent / 2:
                parts = [site[np.sort(part)] for part in np.split(order, [gaps.argmax() + 1])]
        waiting += parts
        sites += [] if parts else [site]
    return sites


def _panel(view: _View, drawn: pd.DataFrame, overlaps: np.ndarray) -> Panel:
    frame = shapely.box(0, 0, WIDTH, HEIGHT)
    drawn = drawn.assign(polygon=view.placed(drawn.polygon.to_numpy()))
    drawn, shared = drawn[shapely.intersects(frame, drawn.polygon.to_numpy())], view.placed(overlaps)
    named = drawn[shapely.area(drawn.polygon.to_numpy()) > 400].head(MOST_LABELS if len(drawn) <= MOST_LABELS else 0)
    points = shapely.get_coordinates(shapely.point_on_surface(named.polygon.to_numpy())).round(1).tolist()
    return Panel(
        f"{view.centre[1]:.4f}° N, {view.centre[0]:.4f}° E",
        [(colour, _path(own.polygon.to_numpy())) for colour, own in drawn.groupby("colour", sort=False)],
        _path(shared[shapely.intersects(frame, shared)]),
        [(x, y, name) for (x, y), name in zip(points, named.name, strict=True)],
        view.scale(),
    )


def _path(shapes: np.ndarray) -> str:
    bounds = shapely.bounds(shapes)
    small = (bounds[:, 2:] - bounds[:, :2]).max(axis=1, initial=0) < SMALLEST_DRAWN
    dots = np.unique(bounds[small, :2] // SMALLEST_DRAWN, axis=0) * SMALLEST_DRAWN
    # With its holes wound the other way, a polygon stays filled where another of its colour overlaps it.
    parts = shapely.orient_polygons(shapely.get_parts(shapely.simplify(shapes[~small], 0.3)))
    rings = (" ".join(f"{x:.1f},{y:.1f}" for x, y in ring.coords) for ring in shapely.get_rings(parts))
    return "".join([*(f"M{x:g},{y:g}h3v3h-3z" for x, y in dots.tolist()), *(f"M{ring}z" for ring in rings)])
