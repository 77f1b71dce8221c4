"""A column of text as its distinct texts, so that each is looked at once however many cells hold it."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pyarrow as pa

NO_ROWS = np.empty(0, np.int64)


class CodedText:
    def __init__(self, column: pa.ChunkedArray) -> None:
        coded = column if pa.types.is_dictionary(column.type) else column.cast(pa.string()).dictionary_encode()
        self.size = len(coded)
        self.chunks = (coded.unify_dictionaries() if coded is column else coded).chunks
        self.texts: pa.Array = self.chunks[0].dictionary if self.chunks else pa.array([], pa.string())

    def spread(self, by_text: np.ndarray, empty: Any) -> np.ndarray:
        """For each cell, its text's entry."""
        if len(by_text) and not any(chunk.null_count for chunk in self.chunks) and (by_text == by_text[0]).all():
            return np.broadcast_to(by_text[0], self.size)
        entries, found, done = np.append(by_text, np.array(empty, by_text.dtype)), np.empty(self.size, by_text.dtype), 0
        for chunk in self.chunks:
            places = chunk.indices.fill_null(len(by_text)) if chunk.null_count else chunk.indices
            entries.take(places.to_numpy(), out=found[done : done + len(chunk)], mode="clip")
            done += len(chunk)
        return found

    def cells(self, by_text: Iterable[bool]) -> np.ndarray:
        """The positions of the cells whose text is marked."""
        marked = np.array(by_text, bool)
        return np.flatnonzero(self.spread(marked, False)) if marked.any() else NO_ROWS

    def rewritten(self, change: Callable[[str], str | None]) -> pa.ChunkedArray:
        names = pa.array([change(text) or None for text in self.texts.to_pylist()], pa.string()).dictionary_encode()
        return pa.chunked_array([names.take(chunk.indices) for chunk in self.chunks], names.type)


def repeated_text(text: str, size: int) -> pa.ChunkedArray:
    return pa.chunked_array([pa.DictionaryArray.from_arrays(np.zeros(size, np.int8), pa.array([text]), safe=False)])
