"""Parses each requested file once, and hands out its rows. The engine extends it to keep both in the warehouse."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import groupby
from typing import TypeVar

import numpy as np

from methodologies.core.table import SOURCE_COLUMNS, Table
from tver_pipeline import limits
from tver_pipeline.ingest.rows.columns import joined_columns, picked_columns
from tver_pipeline.ingest.rows.parsed_files import Batch, Parsed, ParsedFile, parsed_map, parsed_together
from tver_pipeline.ingest.rows.requests import FileRequest
from tver_pipeline.ingest.rows.stacking import ReadTogether, read_alone, read_many
from tver_pipeline.ingest.rows.table_rows import FilePart, TableRows, empty_rows

Answer = TypeVar("Answer")

# A large file has a batch of its own, and its rows are never copied if a period needs them all.
LARGE_BYTES = 4 * limits.MIB
# Small files are parsed this many at a time, which bounds the memory.
BATCH_BYTES, BATCH_FILES = 16 * limits.MIB, 2_000


class FileParser:
    keeps_digests = False  # they are only needed for the keys of stored results

    def __init__(self) -> None:
        self._parsed: dict[str, ParsedFile] = {}
        self._batches: dict[str, Batch] = {}
        self._under_way: dict[str, Future[ReadTogether]] = {}

    def parsed(self, requests: Sequence[FileRequest]) -> list[FilePart]:
        """Return each file, whole. Those that are not known yet are parsed now."""
        unknown = {request.name: request for request in requests if not self.is_known(request)}
        self.parse(list(unknown.values()))
        return [FilePart(request, self._parsed[request.name]) for request in requests]

    def is_known(self, request: FileRequest) -> bool:
        return request.name in self._parsed

    def remembered(self, question: object, requests: Sequence[FileRequest], find: Callable[[], Answer]) -> Answer:
        """Answer a question about those files. The warehouse keeps the answer for as long as they are the same."""
        return find()

    def read_ahead(self, requests: Iterable[FileRequest]) -> None:
        """Start to read large files in the background. pandera loads and the meters are read meanwhile."""
        readers = ThreadPoolExecutor(2, "read")
        for request in requests:
            if _is_large(request) and not request.map_files and request.name not in {*self._under_way, *self._parsed}:
                self._under_way[request.name] = readers.submit(read_alone, request)
        readers.shutdown(wait=False)

    def parse(self, requests: Sequence[FileRequest]) -> None:
        for chunk in _chunks(requests):
            first = chunk[0]
            if first.map_files:
                self.keep(parsed_map(first))
                continue
            started = self._under_way.pop(first.name, None)
            reads = [started.result()._replace(requests=chunk)] if started else list(read_many(chunk))
            self.keep(parsed_together(first.table, reads, with_digests=self.keeps_digests))

    def keep(self, parsed: Parsed) -> None:
        self._batches[parsed.batch.name] = parsed.batch
        self._parsed.update({request.name: file for request, file in parsed.files.items()})

    def forget(self) -> None:
        """Free the rows. A file that is asked for again is then parsed again."""
        self._parsed.clear()
        self._batches.clear()

    def batch_of(self, part: FilePart) -> Batch:
        return self._batches[part.parsed.batch]

    def rows(self, table: Table, parts: Sequence[FilePart]) -> TableRows:
        """Join the parts, in their order."""
        parts = [part for part in parts if part.size]
        if not parts:
            return empty_rows(table)
        batches = [self.batch_of(part) for part in parts]
        names = list(batches[0].columns)
        names = names[: names.index(SOURCE_COLUMNS[-1]) + 1]
        names += dict.fromkeys(name for part in parts for name in part.parsed.extra_columns)
        pieces, faulty = [], []
        for _, pairs in groupby(zip(parts, batches, strict=True), lambda pair: pair[1].name):
            neighbours, (batch, *_) = zip(*pairs, strict=True)
            columns = {name: batch.columns[name] for name in names if name in batch.columns}
            if len(neighbours) == 1 and neighbours[0].positions is None and _is_large(neighbours[0].request):
                pieces.append(columns)
                faulty.append(batch.faulty)
            else:
                positions = np.concatenate([_positions_in_batch(part) for part in neighbours])
                pieces.append(picked_columns(columns, positions))
                faulty.append(batch.faulty[positions])
        columns = joined_columns(pieces)
        return TableRows({name: columns[name] for name in names}, np.concatenate(faulty), parts)


def _positions_in_batch(part: FilePart) -> np.ndarray:
    start = part.parsed.start
    return np.arange(start, start + part.size) if part.positions is None else start + part.positions


def _is_large(request: FileRequest) -> bool:
    return request.file.file.size > LARGE_BYTES


def _chunks(requests: Sequence[FileRequest]) -> Iterator[list[FileRequest]]:
    """Divide the requests into those that will share a batch. A batch has one table, and no sheet twice."""
    open_chunks: dict[tuple[str, bool], list[FileRequest]] = {}
    sizes: dict[tuple[str, bool], int] = {}
    seen = set()
    for request in requests:
        if request.map_files or _is_large(request):
            yield [request]
            continue
        sheet = request.table.name, request.file.file.name, request.file.sheet
        kind = request.table.name, sheet in seen
        seen.add(sheet)
        open_chunks.setdefault(kind, []).append(request)
        sizes[kind] = sizes.get(kind, 0) + request.file.file.size
        if sizes[kind] > BATCH_BYTES or len(open_chunks[kind]) >= BATCH_FILES:
            del sizes[kind]
            yield open_chunks.pop(kind)
    yield from open_chunks.values()
