"""Turns the JSON of formats 1 and 2 into today's. It reads no files."""

from typing import Any

from tver_pipeline.ledger.rule import Line


def revision_of(record: dict[str, Any]) -> int:
    """Return the revision of the rules that made a build or a package. Release 53a350a stored no digest of findings."""
    return int(record.get("revision", 2 if "findings" in record else 1))


def build_record(data: dict[str, Any]) -> dict[str, Any]:
    if "format" in data:
        return data
    revision = revision_of(data)
    missing = {"format": revision, "revision": revision, "libraries": {}, "findings": "", "ledger": {}}
    return missing | data | {"stored_warnings": data["warnings"], "stored_notes": data.get("notes", [])}


def component_records(data: dict[str, Any]) -> list[dict[str, Any]]:
    """They stood in build.json. A project with `methodology` had its one component at the top."""
    names = ("about", "parameters", "equations", "tables")
    return [
        {"id": part.get("id", ""), **{name: part[name] for name in names}} for part in data.get("components", [data])
    ]


def line_data(data: dict[str, Any]) -> dict[str, Any]:
    """A line of the ledger said only whether the first release had built it."""
    if "revision" in data:
        return data
    upgraded = dict(data)
    upgraded["revision"] = 1 if upgraded.pop("first_release", False) else 2
    return upgraded


def ledger_line(data: dict[str, Any]) -> Line:
    return Line(**line_data(data))
