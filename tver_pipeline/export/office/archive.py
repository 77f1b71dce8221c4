"""An Office file is a zip of XML parts. This writes one without the time of day."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

Rewrite = Callable[[str, bytes], Iterable[bytes]]


def write_archive(made: IO[bytes], path: Path, rewrite: Rewrite = lambda _, part: [part]) -> None:
    """Copies the zip `made`. `rewrite` is given each part's name and bytes."""
    # Packing is much of a long export, so the quickest level is worth a somewhat larger file.
    with ZipFile(made) as source, ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as target:
        for name in source.namelist():
            with target.open(name, "w") as part:  # which dates it 1980
                _write_behind(part, rewrite(name, source.read(name)))


def _write_behind(part: IO[bytes], blocks: Iterable[bytes]) -> None:
    """Each block is packed on another core while the next is made."""
    with ThreadPoolExecutor(1) as packer:
        packing = packer.submit(part.write, b"")
        for block in blocks:
            packing.result()
            packing = packer.submit(part.write, block)
        packing.result()
