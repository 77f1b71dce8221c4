"""The engine's stored results, each under its key. All of them can be calculated again.

Each save adds one file, so processes never write to the same file. A line has a checksum over its key and its
value. A line that was cut short or changed fails that check, and is treated as if it were not there.
"""

import json
import os
import secrets
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import fields
from typing import Any

from methodologies.messages import language
from methodologies.messages.findings import Finding, Place
from tver_pipeline.digests import SHORT_HASH_LENGTH, short_hash
from tver_pipeline.warehouse.store import UNFINISHED, Warehouse, rename

MOST_FILES = 60  # past this, a save merges them

# A line holds three short hashes, and then its value as JSON.
_NAME = slice(0, SHORT_HASH_LENGTH)
_KEY = slice(_NAME.stop, _NAME.stop + SHORT_HASH_LENGTH)
_CHECKSUM = slice(_KEY.stop, _KEY.stop + SHORT_HASH_LENGTH)
_VALUE = slice(_CHECKSUM.stop, None)


def _hash_bytes(text: str | bytes) -> bytes:
    return short_hash(text).encode()


class ResultStore:
    """A result has a name, such as a file's path, and a key. Merging keeps only the newest result of each name.

    A value is JSON data, which may also hold findings and instances of the dataclasses `record_types`.
    """

    def __init__(self, warehouse: Warehouse, project: str, record_types: Iterable[type], *, can_write: bool) -> None:
        self.folder, self.can_write = warehouse.project(project) / "results", can_write
        self._types = {kind.__name__: kind for kind in record_types}
        self._lines: dict[bytes, bytes] = {}  # by key, the newest last
        self._unsaved: list[bytes] = []
        self._files_read: set[str] = set()
        # Thousands of files have the same note. Its text is stored once, as a result of its own.
        self._finding_keys: dict[Finding, str] = {}
        self._findings: dict[str, Finding] = {}
        self.read_new_files()

    def read_new_files(self) -> bool:
        """Take in what other processes have saved. Return False if a file that was read before has gone."""
        try:
            names = {name for name in os.listdir(self.folder) if not name.startswith(".")}  # noqa: PTH208
        except OSError:
            names = set()
        for name in sorted(names - self._files_read):
            with suppress(OSError):  # another process has merged it
                for line in (self.folder / name).read_bytes().splitlines():
                    self._add(line)
        nothing_has_gone = self._files_read <= names
        self._files_read = names
        return nothing_has_gone

    def get(self, name: str, key: str) -> Any:
        """Return the stored value, or None."""
        return self._value_of(self._lines.get(_hash_bytes(f"{name} {key}")))

    def has(self, name: str, key: str) -> bool:
        return _hash_bytes(f"{name} {key}") in self._lines

    def put(self, name: str, key: str, value: Any) -> None:
        if self.can_write:
            whole_key, content = _hash_bytes(f"{name} {key}"), json.dumps(value, default=self._encoded).encode()
            line = _hash_bytes(name) + whole_key + _hash_bytes(whole_key + content) + content
            self._add(line)
            self._unsaved.append(line)

    def save(self) -> None:
        if self._unsaved:
            self._write(self._unsaved)
            self._unsaved = []
        if self.can_write and len(self._files_read) > MOST_FILES:
            self.merge()

    def newest(self) -> Iterator[Any]:
        """Yield the newest value of each name."""
        return filter(None, map(self._value_of, self._newest_lines()))

    def merge(self) -> None:
        earlier_files = set(self._files_read)
        if len(earlier_files) > 1:
            self._write(self._newest_lines())
            for name in earlier_files:
                with suppress(OSError):
                    (self.folder / name).unlink()
            self._files_read -= earlier_files

    def _newest_lines(self) -> Iterable[bytes]:
        return {line[_NAME]: line for line in self._lines.values()}.values()

    def _add(self, line: bytes) -> None:
        key = line[_KEY]
        self._lines.pop(key, None)
        self._lines[key] = line

    def _write(self, lines: Iterable[bytes]) -> None:
        """The file is not synced to the disk: what a power cut spoils fails its checksum."""
        self.folder.mkdir(parents=True, exist_ok=True)
        name = f"{time.time_ns():x}-{secrets.token_hex(3)}"
        unfinished = self.folder / f"{UNFINISHED}{name}"
        try:
            unfinished.write_bytes(b"\n".join(lines))
            rename(unfinished, self.folder / name)
        finally:
            unfinished.unlink(missing_ok=True)
        self._files_read.add(name)

    def _value_of(self, line: bytes | None) -> Any:
        if line is None:
            return None
        content = line[_VALUE]
        if _hash_bytes(line[_KEY] + content) != line[_CHECKSUM]:
            return None
        try:
            return json.loads(content, object_hook=self._decoded)
        except (LookupError, TypeError):  # it needs a finding's text or a type of record that is not there
            return None

    def _encoded(self, value: Any) -> Any:
        if not isinstance(value, Finding):
            return {
                "@type": type(value).__name__,
                **{field.name: getattr(value, field.name) for field in fields(value)},
            }
        text = value.at(())
        if text not in self._finding_keys:
            data = text.as_data()
            key = self._finding_keys[text] = short_hash(json.dumps(data))
            if self.get(key, "finding") is None:
                self.put(key, "finding", data)
        places = [[place.file, place.row, language.as_data(place.value), place.sheet] for place in value.places]
        return {"@finding": self._finding_keys[text], "places": places, "unlisted": value.unlisted}

    def _decoded(self, data: dict[str, Any]) -> Any:
        if "@type" in data:
            return self._types[data.pop("@type")](**data)
        if "@finding" not in data:
            return data
        key = data["@finding"]
        if key not in self._findings:
            self._findings[key] = Finding.from_data(self.get(key, "finding"))
        places = [Place(file, row, language.from_data(value), sheet) for file, row, value, sheet in data["places"]]
        return self._findings[key].at(places, data["unlisted"])
