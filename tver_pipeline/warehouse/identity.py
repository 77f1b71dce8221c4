"""identity.json: a project's registration, its first day, and the earlier names whose ledger it continues."""

from typing import Any

from tver_pipeline.warehouse.store import Warehouse, read_json, write_json


def identity_of(warehouse: Warehouse, project: str) -> dict[str, Any]:
    stored = read_json(warehouse.project(project) / "identity.json")
    return stored or {"registration": "", "first_day": "", "inherits": [], "shares": {}, "compared": []}


def record_identity(warehouse: Warehouse, project: str, identity: dict[str, Any]) -> None:
    write_json(warehouse.project(project) / "identity.json", identity)


def recorded_first_day(warehouse: Warehouse, project: str) -> str:
    """Return the first day of the crediting period, or "" for format 1."""
    return identity_of(warehouse, project)["first_day"]


def recorded_inheritance(warehouse: Warehouse, project: str) -> list[str]:
    """Return the project's earlier names. A folder that is put back has its own ledger again."""
    names = identity_of(warehouse, project)["inherits"]
    return [name for name in names if not warehouse.workspace.folder(name).is_dir()]
