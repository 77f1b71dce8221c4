"""Batches of parsed rows, as Parquet files. The catalog reads them too."""

from collections.abc import Iterable
from pathlib import Path

import pyarrow as pa

from tver_pipeline.ingest.input_files import sha256_of
from tver_pipeline.ingest.rows.columns import without_repeats
from tver_pipeline.ingest.rows.parsed_files import Batch, ParsedFile
from tver_pipeline.warehouse.parquet import arrow_table, read_columns, repeated_texts, same_text, write_parquet

_FAULTY = "_stored_faulty"


def version_of(batch: str, start: int) -> str:
    """Name one parsed file's rows, for the catalog."""
    return f"{batch}-{start}"


def write_batch(path: Path, project: str, batch: Batch, files: Iterable[ParsedFile]) -> str:
    """Write the batch, and return the SHA-256 of its file."""
    in_order = sorted((file for file in files if file.size), key=lambda file: file.start)
    versions = [version_of(batch.name, file.start) for file in in_order]
    table = arrow_table(batch.columns)
    table = table.append_column(_FAULTY, pa.array(batch.faulty))
    table = table.append_column("_stored_project", same_text(project, len(table)))
    table = table.append_column("_stored_version", repeated_texts(versions, [file.size for file in in_order]))
    write_parquet(path, table)
    return sha256_of(path)


def read_batch(path: Path, sha256: str) -> Batch | None:
    """Return None if the file is missing or damaged."""
    try:
        if sha256_of(path) != sha256:
            return None
        columns = read_columns(path, {_FAULTY: _FAULTY})
    except OSError:
        return None
    faulty = columns.pop(_FAULTY)
    return Batch(path.stem, {name: without_repeats(data) for name, data in columns.items()}, faulty)
