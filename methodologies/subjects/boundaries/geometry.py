"""Polygons in longitude and latitude. Import this only for a project that has boundaries, since it loads shapely."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely

# Our own rough outline, some 20 km beyond the border and the islands.
_THAILAND = shapely.Polygon([
    (97.1, 18.6), (97.6, 19.9), (99.0, 20.3), (99.9, 20.7), (100.7, 20.6), (101.6, 19.7), (101.6, 18.4), (103.3, 18.7),
    (104.2, 18.5), (105.1, 17.5), (105.1, 16.6), (105.9, 15.8), (105.8, 14.1), (103.3, 14.0), (102.8, 13.4),
    (103.2, 11.4), (102.4, 6.1), (101.9, 5.4), (100.8, 5.4), (100.6, 6.1), (99.0, 6.2), (97.3, 8.4), (97.6, 9.7),
    (98.5, 10.8), (99.0, 12.0), (98.8, 13.6), (97.9, 15.0), (98.2, 16.5), (97.4, 17.7),
])  # fmt: skip
_CORNERS_AT_ONCE = 2_000_000


def polygons_of(outlines: pd.Series) -> np.ndarray:
    return shapely.from_wkb(np.array([bytes.fromhex(text) for text in outlines.tolist()], object))


def _centres(polygons: np.ndarray) -> np.ndarray:
    bounds = shapely.bounds(polygons)
    return (bounds[:, :2] + bounds[:, 2:]) / 2


def in_thailand(polygons: np.ndarray) -> np.ndarray:
    return shapely.contains_xy(_THAILAND, _centres(polygons))


class Overlaps(NamedTuple):
    """Pairs of polygons, with the share of the smaller that they have in common, and that ground."""

    one: np.ndarray
    other: np.ndarray
    share: np.ndarray
    ground: np.ndarray


def overlaps(polygons: np.ndarray, least_share: float) -> Overlaps:
    """Nearly every field touches its neighbours, and few need the cost of an exact intersection."""
    one, other = shapely.STRtree(polygons).query(polygons)
    one, other, areas, corners = one[one < other], other[one < other], shapely.area(polygons), _Corners(polygons)
    for most_shared in (corners.shared_box, corners.shared_strip, corners.shared_strip):
        possible = most_shared(one, other) > least_share * np.minimum(areas[one], areas[other])
        one, other = other[possible], one[possible]  # the next test looks from the other side
    ground = shapely.intersection(polygons[one], polygons[other])
    share = shapely.area(ground) / np.minimum(areas[one], areas[other])
    found = np.round(share, 9) > least_share
    return Overlaps(np.minimum(one, other)[found], np.maximum(one, other)[found], share[found], ground[found])


class _Corners:
    """Upper bounds on the area that two polygons share."""

    def __init__(self, polygons: np.ndarray) -> None:
        self.bounds, self.centres = shapely.bounds(polygons), _centres(polygons) @ (1, 1j)
        self.points, self.counts = shapely.get_coordinates(polygons) @ (1, 1j), shapely.get_num_coordinates(polygons)
        self.firsts = np.cumsum(self.counts) - self.counts

    def shared_box(self, one: np.ndarray, other: np.ndarray) -> np.ndarray:
        a, b = self.bounds[one], self.bounds[other]
        return np.prod(np.minimum(a[:, 2:], b[:, 2:]) - np.maximum(a[:, :2], b[:, :2]), axis=1)

    def shared_strip(self, one: np.ndarray, other: np.ndarray) -> np.ndarray:
        """Their common box, turned to lie along that side of the one which faces the other."""
        batch = np.cumsum(self.counts[one] + self.counts[other]) // _CORNERS_AT_ONCE
        parts = np.split(np.arange(len(one)), np.flatnonzero(np.diff(batch)) + 1)
        return np.concatenate([self._strip(one[part], other[part]) for part in parts]) if len(one) else np.empty(0)

    def _strip(self, one: np.ndarray, other: np.ndarray) -> np.ndarray:
        (a, a_starts), (b, b_starts) = self._points(one), self._points(other)
        sides = np.diff(a, append=a[-1])
        sides[a_starts[1:] - 1] = 0
        # The side that faces a point is the one that the line from the centre to it crosses.
        towards, centre = (np.repeat(self.centres[each], self.counts[one]) for each in (other, one))
        seen = (a - centre) * np.conj(towards - centre)
        crosses = (seen.imag * np.roll(seen.imag, -1) <= 0) & (seen.real + np.roll(seen.real, -1) > 0) & (sides != 0)
        side = sides[np.maximum.reduceat(np.where(crosses, np.arange(len(a)), 0), a_starts)]
        turn = np.exp(-1j * np.angle(side))
        a, b = a * np.repeat(turn, self.counts[one]), b * np.repeat(turn, self.counts[other])
        widths = (
            np.minimum(np.maximum.reduceat(x, a_starts), np.maximum.reduceat(y, b_starts))
            - np.maximum(np.minimum.reduceat(x, a_starts), np.minimum.reduceat(y, b_starts))
            for x, y in ((a.real, b.real), (a.imag, b.imag))
        )
        return np.prod([np.maximum(width, 0) for width in widths], axis=0)

    def _points(self, chosen: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        counts = self.counts[chosen]
        starts = np.cumsum(counts) - counts
        return self.points[np.arange(counts.sum()) + np.repeat(self.firsts[chosen] - starts, counts)], starts
