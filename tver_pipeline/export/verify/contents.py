"""Whether a file of a package says the same as the one that was made again.

Another processor may round the last digit of a power otherwise, and another zlib packs otherwise. Neither counts.
"""

import math
import re
import zlib
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path
from typing import IO
from zipfile import BadZipFile, ZipFile

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from tver_pipeline import limits
from tver_pipeline.ingest.input_files import sha256_of

_TOLERANCE = 1e-9
_NUMBER = re.compile(rb"(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)")
_CHART = re.compile(rb"<svg xmlns:xlink=.*?</svg>", re.DOTALL)


def same_contents(stated: Path, remade: Path) -> bool:
    if sha256_of(stated) == sha256_of(remade):
        return True
    try:
        if remade.suffix == ".parquet":
            return _same_tables(stated, remade)
        if remade.suffix in (".xlsx", ".docx"):
            return _same_archives(stated, remade)
        with stated.open("rb") as one, remade.open("rb") as other:
            return _same_streams(one, other, b"\n")
    except (OSError, ValueError, RuntimeError, EOFError, BadZipFile, zlib.error, pa.ArrowException):
        return False


def same_but_for_charts(stated: Path, remade: Path) -> bool:
    return same_text(*(_CHART.sub(b"", page.read_bytes()) for page in (stated, remade)))


def same_text(one: bytes, other: bytes) -> bool:
    if one == other:
        return True
    first, second = _NUMBER.split(one), _NUMBER.split(other)
    return first[::2] == second[::2] and all(map(_same_number, first[1::2], second[1::2]))


def _same_number(one: bytes, other: bytes) -> bool:
    """Two whole numbers may be ids, and must be the same text."""
    if one == other or (one + other).replace(b"-", b"").isdigit():
        return one == other or {one, other} == {b"0", b"-0"}
    return math.isclose(float(one), float(other), rel_tol=_TOLERANCE, abs_tol=_TOLERANCE)


def _same_archives(stated: Path, remade: Path) -> bool:
    with ZipFile(stated) as one, ZipFile(remade) as other:
        if sorted(one.namelist()) != sorted(other.namelist()):
            return False
        for name in other.namelist():
            with one.open(name) as first, other.open(name) as second:
                if one.getinfo(name).file_size > 2 * other.getinfo(name).file_size:
                    return False
                if not _same_streams(first, second, b"</row>"):
                    return False
    return True


def _same_streams(one: IO[bytes], other: IO[bytes], row_end: bytes) -> bool:
    pairs = zip_longest(_rows(one, row_end), _rows(other, row_end), fillvalue=b"\0")
    return all(same_text(*pair) for pair in pairs)


def _rows(stream: IO[bytes], row_end: bytes) -> Iterator[bytes]:
    rest = b""
    while block := stream.read(8 * limits.MIB):
        *rows, rest = (rest + block).split(row_end)
        yield from rows
    yield rest


def _same_tables(stated: Path, remade: Path) -> bool:
    with pq.ParquetFile(stated) as one, pq.ParquetFile(remade) as other:
        if (one.schema_arrow.names, one.metadata.num_rows) != (other.schema_arrow.names, other.metadata.num_rows):
            return False
        return all(_same_column(one.read([name])[0], other.read([name])[0]) for name in other.schema_arrow.names)


def _same_column(one: pa.ChunkedArray, other: pa.ChunkedArray) -> bool:
    if one.type != other.type:
        return False
    if pa.types.is_floating(other.type):
        return np.allclose(one.to_numpy(), other.to_numpy(), _TOLERANCE, _TOLERANCE, equal_nan=True)
    return one.equals(other) or (
        pa.types.is_dictionary(other.type) and one.cast(pa.string()).equals(other.cast(pa.string()))
    )
