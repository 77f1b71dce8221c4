"""A request to read one file or sheet as one table, with everything that the rows depend on."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import pandas as pd

from methodologies.core.table import Table
from tver_pipeline.digests import short_hash
from tver_pipeline.ingest.input_files import InputFile
from tver_pipeline.ingest.layout.choice import Reading
from tver_pipeline.ingest.layout.table_files import TableFile
from tver_pipeline.ingest.rows.own_units import METER_COLUMNS
from tver_pipeline.notation.dates import Order


class MeterUnits:
    """The columns of a component's meters that decide how a log is converted."""

    def __init__(self, meters: pd.DataFrame) -> None:
        self.frame = meters

    @cached_property
    def _by_id(self) -> dict[str, str]:
        columns = [self.frame[name].tolist() for name in METER_COLUMNS]
        return {row[0]: repr(row) for row in reversed(list(zip(*columns, strict=True)))}

    @cached_property
    def digest(self) -> str:
        return self.digest_for(list(self._by_id))

    def digest_for(self, meter_ids: list[str]) -> str:
        """Describe only those meters, so that adding another meter makes no log be read again."""
        return _short_digest("".join(self._by_id.get(meter_id, "unknown") for meter_id in meter_ids))


_short_digest = lru_cache(4096)(short_hash)  # thousands of files are read in the same way


@dataclass(frozen=True, eq=False)
class FileRequest:
    table: Table
    file: TableFile
    reading: Reading
    meters: MeterUnits | None = None  # for a log
    order: Order | None = None  # of day and month, as other files with the same header show it
    variant: str = ""  # sets apart a log that is read for meters other than the real ones
    map_files: tuple[InputFile, ...] = ()  # a map is read from all its files together

    @cached_property
    def method(self) -> str:
        """Describe how the file is read. Files with the same method can be read together."""
        entry = self.file.entry.as_text if self.file.entry else ""
        return _short_digest(f"{self.table.name} {entry} {self.reading.as_text} {self.order}")

    @cached_property
    def name(self) -> str:
        """Identify the request, whatever the file now holds."""
        file = self.file
        place = (file.file.name, file.sheet, file.owner, file.among_others, file.beside_named, file.edits, self.variant)
        return short_hash(f"{self.method} {place!a}")[:20]

    @property
    def files(self) -> tuple[InputFile, ...]:
        """List every file that is opened for it."""
        parents = (self.file.parent,) if self.file.parent else ()
        return self.map_files or (self.file.file, *parents)
