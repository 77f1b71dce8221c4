"""Copies map files to where GDAL may open them, under names of our own.

GDAL picks a format by a file's contents, and some of its formats fetch other files. Only ours are passed on.
"""

import re
import shutil
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple
from zipfile import BadZipFile, ZipFile

from methodologies.messages.findings import refusal
from tver_pipeline import limits
from tver_pipeline.ingest.formats.workbooks import refuse_if_it_unpacks_too_large
from tver_pipeline.ingest.input_files import InputFile, is_wanted_path

_SIGNS = {
    ".geojson": rb"(\xef\xbb\xbf)?\s*\{",
    ".json": rb"(\xef\xbb\xbf)?\s*\{",
    ".kml": rb"(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?(<!--[^<>]*-->\s*)*<(\w+:)?kml\b",
    ".gpkg": rb"SQLite format 3\0",
    ".shp": rb"\0\0\x27\x0a",
}
_BESIDE_A_SHAPEFILE = (".shx", ".dbf", ".prj", ".cpg")
_ARCHIVES = (".zip", ".kmz")
_LINKED_SYSTEM = re.compile(rb'"type"\s*:\s*"(link|url)"', re.IGNORECASE)


class Part(NamedTuple):
    """A file, or a member of an archive."""

    file: InputFile
    name: PurePosixPath
    opened: Callable[[], IO[Any]]


class MapSource(NamedTuple):
    """`member` is its name in an archive that holds several; `address` is what GDAL opens."""

    file: InputFile
    member: str
    address: str


def sources(files: list[InputFile], folder: Path) -> Iterator[MapSource]:
    """Raises DataError for a file that cannot be read."""
    for file in files:
        file.refuse_if_too_large()
    archives = [file for file in files if file.name.lower().endswith(_ARCHIVES)]
    loose = [
        Part(file, PurePosixPath(file.name), partial(file.path.open, "rb")) for file in files if file not in archives
    ]
    yield from (source._replace(member="") for source in _copied(loose, folder / "loose"))
    for number, file in enumerate(archives):
        try:
            with ZipFile(file.path) as archive:
                found = list(_copied(_members(file, archive), folder / str(number)))
        except (BadZipFile, zlib.error, OSError, EOFError, RuntimeError) as error:
            raise file.refusal("unreadable-file/map", reason=str(error)[:200]) from None
        if not found:
            raise file.refusal("unreadable-file/no-map")
        yield from found if found[1:] else [found[0]._replace(member="")]


def _members(file: InputFile, archive: ZipFile) -> list[Part]:
    refuse_if_it_unpacks_too_large(file, archive)
    if len(archive.infolist()) > limits.FILES:
        raise refusal("over-limit/files", limit=limits.FILES)
    wanted = (member for member in archive.infolist() if is_wanted_path(member.filename))
    return [Part(file, PurePosixPath(member.filename), partial(archive.open, member)) for member in wanted]


def _copied(parts: list[Part], folder: Path) -> Iterator[MapSource]:
    folder.mkdir()
    by_stem: dict[str, dict[str, Part]] = defaultdict(dict)
    for part in parts:
        by_stem[str(part.name.with_suffix("")).casefold()][part.name.suffix.lower()] = part
    for number, (_, own) in enumerate(sorted(by_stem.items())):
        if own.keys() & {".shp", ".shx"} and (lacking := sorted({".shp", ".shx", ".dbf"} - own.keys())):
            raise next(iter(own.values())).file.refusal("unreadable-file/shapefile", endings=", ".join(lacking))
        for ending in own.keys() & {*_SIGNS, *_BESIDE_A_SHAPEFILE}:
            with own[ending].opened() as original, (folder / f"{number}{ending}").open("wb") as copy:
                shutil.copyfileobj(original, copy, limits.MIB)
        if ".shp" in own and ".cpg" not in own:
            (folder / f"{number}.cpg").write_text(_code_page(folder / f"{number}.dbf"))
        for ending in sorted(own.keys() & _SIGNS.keys()):
            yield MapSource(
                own[ending].file, own[ending].name.name, _address(own[ending].file, folder / f"{number}{ending}")
            )


def _code_page(attributes: Path) -> str:
    """Of a shapefile that states none. GDAL would take its Thai for Latin."""
    content = attributes.read_bytes()
    try:
        content[int.from_bytes(content[8:10], "little") :].decode()
    except UnicodeDecodeError:
        return "874"
    return "UTF-8"


def _address(file: InputFile, path: Path) -> str:
    is_json = path.suffix.endswith("json")
    with path.open("rb") as stream:
        content = stream.read(None if is_json else 2**16)
    if not re.match(_SIGNS[path.suffix], content) or b"<OGRVRT" in content:
        raise file.refusal("unreadable-file/not-a-map", ending=path.suffix)
    if is_json and b'"crs"' in content and _LINKED_SYSTEM.search(content):
        raise file.refusal("no-coordinate-system")
    return f"GeoJSON:{path}" if is_json else str(path)
