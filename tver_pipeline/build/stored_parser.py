"""The engine's first stage with a warehouse: a file is parsed once for its content and its entry."""

import secrets
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from methodologies.revisions import REVISION
from tver_pipeline.digests import digest_of
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.ingest.rows.columns import picked_columns
from tver_pipeline.ingest.rows.file_parser import FileParser
from tver_pipeline.ingest.rows.log_months import LogMonth
from tver_pipeline.ingest.rows.parsed_files import Batch, Parsed, ParsedFile
from tver_pipeline.ingest.rows.requests import FileRequest
from tver_pipeline.ingest.rows.table_rows import FilePart
from tver_pipeline.release import VERSION
from tver_pipeline.warehouse.batches import read_batch, write_batch
from tver_pipeline.warehouse.result_store import ResultStore
from tver_pipeline.warehouse.store import Warehouse
from tver_pipeline.workspace.folders import SETTINGS_FILE

Answer = TypeVar("Answer")
ROWS_KEPT_IN_MEMORY = 1_000_000  # of stored batches, beside the few that were used last
_BATCHES_ALWAYS_KEPT = 4


@dataclass
class StoredFile:
    """What a file depends on beyond its key is known only once it is parsed, so that is checked when it is used."""

    parsed: ParsedFile
    sha256: str  # of the input file
    batch_sha256: str
    meters: str  # a digest of the meters that its readings belong to
    settings: str  # the hash of project.yaml, if a finding names one of its lines


class StoredParser(FileParser):
    keeps_digests = True

    def __init__(self, warehouse: Warehouse, project: str, store: ResultStore, settings_sha256: str) -> None:
        super().__init__()
        self.warehouse, self.project, self.store, self.settings = warehouse, project, store, settings_sha256
        self._batch_hashes: dict[str, str] = {}  # of the batches that are on the disk
        self._on_disk = self._listed_batches()
        self._facts_stored: dict[str, int] = {}

    def _listed_batches(self) -> set[str]:
        return {path.stem for path in self.warehouse.batch(self.project, "*").parent.glob("*.parquet")}

    def has_all_its_batches(self) -> bool:
        """Look at the disk again, since other processes add batches and `prune` removes them."""
        self._on_disk = self._listed_batches()
        return self._batch_hashes.keys() <= self._on_disk

    def recall_facts(self, files: Iterable[InputFile]) -> None:
        """Give each file what opening it showed before, such as its sheets' names."""
        for file in files:
            file.facts.update(self.store.get(f"facts {file.name}", f"{VERSION} {file.sha256}") or {})
            self._facts_stored[file.name] = len(file.facts)

    def keep_facts(self, files: Iterable[InputFile]) -> None:
        for file in files:
            if len(file.facts) > self._facts_stored.get(file.name, 0):
                self.store.put(f"facts {file.name}", f"{VERSION} {file.sha256}", file.facts)
                self._facts_stored[file.name] = len(file.facts)

    def remembered(self, question: object, requests: Sequence[FileRequest], find: Callable[[], Answer]) -> Answer:
        name = digest_of(question, [request.name for request in requests])
        key = " ".join(map(_key_of, requests))
        answer = self.store.get(name, key)
        if answer is None:
            answer = find()
            self.store.put(name, key, answer)
        return answer

    def is_known(self, request: FileRequest) -> bool:
        if super().is_known(request):
            return True
        stored = self.store.get(request.name, _key_of(request))
        if stored is None or stored.settings not in ("", self.settings):
            return False
        parsed = stored.parsed
        parsed.months = [LogMonth(*month) for month in parsed.months]
        if stored.meters != _meters_of(request, parsed) or (parsed.size and parsed.batch not in self._on_disk):
            return False
        self._parsed[request.name] = parsed
        if parsed.size:
            self._batch_hashes[parsed.batch] = stored.batch_sha256
        return True

    def read_ahead(self, requests: Iterable[FileRequest]) -> None:
        super().read_ahead(request for request in requests if not self.store.has(request.name, _key_of(request)))

    def keep(self, parsed: Parsed) -> None:
        if not self.store.can_write:
            super().keep(parsed)
            return
        for batch, files in _by_year(parsed):
            sha256 = ""
            if len(batch.faulty):
                path = self.warehouse.batch(self.project, batch.name)
                sha256 = self._batch_hashes[batch.name] = write_batch(path, self.project, batch, files.values())
                self._on_disk.add(batch.name)
                self._hold(batch)
            for request, file in files.items():
                names_settings = any(place.file == SETTINGS_FILE for found in file.findings for place in found.places)
                depends_on = _meters_of(request, file), self.settings if names_settings else ""
                self.store.put(
                    request.name, _key_of(request), StoredFile(file, request.files[0].sha256, sha256, *depends_on)
                )
                self._parsed[request.name] = file

    def batch_of(self, part: FilePart) -> Batch:
        name = part.parsed.batch
        batch = self._batches.get(name)
        if batch is None and name in self._batch_hashes:
            batch = read_batch(self.warehouse.batch(self.project, name), self._batch_hashes[name])
        if batch is None:
            return self._parsed_again(part)
        self._hold(batch)
        return batch

    def _parsed_again(self, part: FilePart) -> Batch:
        """A batch is missing or damaged, so the file's rows get a new one."""
        self.parse([part.request])
        again = self._parsed[part.request.name]
        part.parsed.batch, part.parsed.start = again.batch, again.start
        return self.batch_of(part)

    def _hold(self, batch: Batch) -> None:
        """Keep it in memory as the last used, and drop others that can be read from the disk again."""
        is_new = self._batches.pop(batch.name, None) is None
        self._batches[batch.name] = batch
        if not is_new:
            return
        for name in list(self._batches)[:-_BATCHES_ALWAYS_KEPT]:
            if sum(len(held.faulty) for held in self._batches.values()) <= ROWS_KEPT_IN_MEMORY:
                break
            if name in self._batch_hashes:
                del self._batches[name]


def _key_of(request: FileRequest) -> str:
    """Its name already holds its path, its entry and its corrections."""
    return " ".join([VERSION, str(REVISION), *(file.name + file.sha256 for file in request.files)])


def _meters_of(request: FileRequest, parsed: ParsedFile) -> str:
    if request.meters is None:
        return ""
    if parsed.stops_every_period:  # some of its rows may be in no month
        return request.meters.digest
    return request.meters.digest_for(sorted({month.meter_id for month in parsed.months}))


def _by_year(parsed: Parsed) -> Iterator[Parsed]:
    """Give each year's log files a batch of their own, so that a period does not load all history."""
    years: dict[int, dict[FileRequest, ParsedFile]] = {}
    for request, file in parsed.files.items():
        years.setdefault(file.months[0].month // 12 if file.months else 0, {})[request] = file
    if len(years) == 1:
        yield parsed
        return
    for files in years.values():
        positions = np.concatenate([np.arange(file.start, file.start + file.size) for file in files.values()])
        batch = Batch(
            secrets.token_hex(8), picked_columns(parsed.batch.columns, positions), parsed.batch.faulty[positions]
        )
        start = 0
        for file in files.values():
            file.batch, file.start = batch.name, start
            start += file.size
        yield Parsed(batch, files)
