"""Joins and picks rows that are held as plain columns: numpy arrays, and categoricals for text."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from pandas.api.types import union_categoricals

from methodologies.core.frames import Columns, columns_of
from methodologies.core.table import varies
from tver_pipeline.ingest.rows.parsing import categorical

# Its categories are the same in every table, because the code compares their numbers.
_FIXED_CATEGORIES = "date_precision"
_MANY_NAMES = 5_000  # past this, pandas joins categories faster than a Python dict does


def size_of(columns: Mapping[str, Any]) -> int:
    return len(next(iter(columns.values()), ()))


def joined_columns(parts: Sequence[Mapping[str, Any]]) -> Columns:
    """Put the parts one under another. A text column that a part lacks is empty there."""
    if len(parts) == 1:
        return dict(parts[0])
    joined = {}
    for name in dict.fromkeys(name for part in parts for name in part):
        pieces = [part[name] if name in part else _empty_text(size_of(part)) for part in parts]
        joined[name] = _joined_text(pieces) if isinstance(pieces[0], pd.Categorical) else _joined_values(pieces)
    return joined


def _empty_text(size: int) -> pd.Categorical:
    return categorical(np.broadcast_to(np.int8(-1), size), [])


def _joined_values(pieces: list[np.ndarray]) -> np.ndarray:
    """A column that repeats one value in every piece still takes no memory."""
    first = pieces[0][:1]
    if all(len(piece) and not varies(piece) and piece[:1].tobytes() == first.tobytes() for piece in pieces):
        return np.broadcast_to(first[0], sum(map(len, pieces)))
    return np.concatenate(pieces)


def _joined_text(pieces: list[pd.Categorical]) -> pd.Categorical:
    kinds = {id(piece.categories): piece.dtype for piece in pieces}  # slices of one column share theirs
    if len(kinds) == 1:
        codes = _joined_values([piece.codes for piece in pieces])
        return pd.Categorical.from_codes(codes, dtype=pieces[0].dtype, validate=False)
    if any(len(kind.categories) > _MANY_NAMES for kind in kinds.values()):
        return union_categoricals([piece.rename_categories(piece.categories.astype("str")) for piece in pieces])
    numbers: dict[str, int] = {}
    new_codes = {
        key: np.array(
            [*(numbers.setdefault(name, len(numbers)) for name in np.asarray(kind.categories.array)), -1], np.int32
        )
        for key, kind in kinds.items()
    }
    return categorical(
        np.concatenate([new_codes[id(piece.categories)][piece.codes] for piece in pieces]), list(numbers)
    )


def picked_columns(columns: Mapping[str, Any], positions: np.ndarray) -> Columns:
    """Pick some rows. The result does not depend on which other rows they were kept with.

    So a text column has only the categories that these rows use, in the order in which they first appear.
    """
    picked = {}
    for name, data in columns.items():
        if not isinstance(data, pd.Categorical):
            picked[name] = _picked_values(data, positions)
        elif name == _FIXED_CATEGORIES:
            codes = _picked_values(data.codes, positions)
            picked[name] = pd.Categorical.from_codes(codes, dtype=data.dtype, validate=False)
        else:
            picked[name] = _picked_text(data, positions)
    return picked


def _picked_values(values: np.ndarray, positions: np.ndarray) -> np.ndarray:
    if len(values) and not varies(values):
        return np.broadcast_to(values[0], len(positions))
    return values[positions]


def _picked_text(text: pd.Categorical, positions: np.ndarray) -> pd.Categorical:
    old_codes = _picked_values(text.codes, positions)
    if not len(old_codes):
        return _empty_text(0)
    if not varies(old_codes) or (old_codes == old_codes[0]).all():
        if old_codes[0] < 0:
            return _empty_text(len(positions))
        return categorical(np.broadcast_to(np.int8(0), len(positions)), [text.categories.array[old_codes[0]]])
    used = pd.unique(old_codes)
    used = used[used >= 0]
    new_codes = np.full(len(text.categories) + 1, -1, np.int32)
    new_codes[used] = np.arange(len(used))
    return categorical(new_codes[old_codes], text.categories.array.take(used))


def in_standard_form(frame: pd.DataFrame) -> pd.DataFrame:
    """Return the same rows in the form that `picked_columns` gives, whether they were stored or just calculated."""
    return pd.DataFrame(picked_columns(columns_of(frame), np.arange(len(frame))), copy=False)


def without_repeats(data: Any) -> Any:
    """Hold a column that repeats one value in no memory, as it was before it was stored."""
    values = data.codes if isinstance(data, pd.Categorical) else data
    bits = values.view(f"i{values.itemsize}")
    if not len(bits) or bits[0] != bits[-1] or not (bits == bits[0]).all():
        return data
    repeated = np.broadcast_to(values[0], len(values))
    if isinstance(data, pd.Categorical):
        return pd.Categorical.from_codes(repeated, dtype=data.dtype, validate=False)
    return repeated
