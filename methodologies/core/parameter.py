"""Numbers with a source and a standing, declared in the YAML file beside the module that uses them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from methodologies.core.expression import Expr, Parameter, Sheet, Standing


@dataclass(frozen=True, eq=False)
class ParameterTable:
    """A default for each code, such as `NCV.diesel`. Index it with a column of codes, or with one code."""

    name: str
    unit: str
    meaning: str
    entries: Mapping[str, Parameter]

    def __getitem__(self, code: Expr | str) -> Expr:
        return self.entries[code] if isinstance(code, str) else Lookup(self, (code,), code.sheet)

    def chosen(self, code: str) -> Parameter:
        """The entry that an option picks. It goes by the table's own name, since it is the only one."""
        return replace(self.entries[code], name=self.name, alias=self.entries[code].name)

    def replacing(self, entries: Mapping[str, Parameter]) -> ParameterTable:
        """This table with some entries added or exchanged."""
        renamed = {code: replace(entry, name=f"{self.name}.{code}") for code, entry in entries.items()}
        return replace(self, entries={**self.entries, **renamed})


@dataclass(frozen=True, eq=False)
class Lookup(Expr):
    table: ParameterTable
    operands: tuple[Expr]
    sheet: Sheet | None


@cache
def declarations(module_file: str) -> Mapping[str, Any]:
    text = Path(module_file).with_suffix(".yaml").read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


class Defaults:
    """The `parameters` of one YAML file: `.NAME` is a parameter, and `["NAME"]` a table of them."""

    def __init__(self, declared: Mapping[str, Mapping[str, Any]]) -> None:
        self._parameters = {name: _parameter(name, d) for name, d in declared.items() if "values" not in d}
        self._tables = {name: _table(name, d) for name, d in declared.items() if "values" in d}

    def __getattr__(self, name: str) -> Parameter:
        if name.startswith("_"):
            raise AttributeError(name)
        return self._parameters[name]

    def __getitem__(self, name: str) -> ParameterTable:
        return self._tables[name]


@cache
def defaults(module_file: str) -> Defaults:
    return Defaults(declarations(module_file)["parameters"])


def _parameter(key: str, declared: Mapping[str, Any]) -> Parameter:
    minimum, maximum = declared["range"]
    value = declared.get("value")
    return Parameter(
        name=declared.get("name", key),
        unit=declared["unit"],
        meaning=declared["meaning"],
        default=None if value is None else float(value),
        source=declared["source"],
        standing=Standing.REQUIRED if value is None else Standing(declared["standing"]),
        minimum=float(minimum),
        maximum=float(maximum),
        looser=declared.get("looser", ""),
    )


def _table(key: str, declared: Mapping[str, Any]) -> ParameterTable:
    name = declared.get("name", key)
    entries = {}
    for code, entry in declared["values"].items():
        own = entry if isinstance(entry, dict) else {"value": entry}
        entries[code] = _parameter(key, {**declared, **own, "name": f"{name}.{code}"})
    return ParameterTable(name, declared["unit"], declared["meaning"], entries)
