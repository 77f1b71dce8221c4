"""A methodology's equations under one choice of options, as plain data."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TypeVar

from methodologies.core.expression import Aggregate, Cell, Equation, Expr, Parameter, Sheet, walk
from methodologies.core.parameter import Lookup

Named = TypeVar("Named")


class Tree:
    """`figures` are the eight results. `shown` are terms that inform a reader or a check, but no figure."""

    def __init__(self, figures: Mapping[str, Equation], shown: tuple[Expr, ...] = ()) -> None:
        self.figures = figures
        self.shown = shown
        self.nodes = list(walk([*figures.values(), *shown]))
        self.equations = _by_name((n.symbol, n) for n in self.nodes if isinstance(n, Equation))

    @cached_property
    def sheets(self) -> dict[str, Sheet]:
        """Parents come before the sheets that link to them."""
        found = [node.over if isinstance(node, Aggregate) else node.sheet for node in self.nodes]
        sheets = list(dict.fromkeys(sheet for sheet in found if sheet is not None))
        for sheet in sheets:  # grows as it goes
            sheets.extend(parent for parent in sheet.links.values() if parent not in sheets)
        return _by_name((sheet.name, sheet) for sheet in sorted(sheets, key=lambda sheet: sheet.depth))

    @cached_property
    def columns(self) -> dict[str, list[str]]:
        """For each sheet, the columns that name its rows, that equations read, or that it explains."""
        cells = [node for node in self.nodes if isinstance(node, Cell)]
        return {
            name: list(dict.fromkeys([*sheet.labels, *(c.name for c in cells if c.sheet is sheet), *sheet.notes]))
            for name, sheet in self.sheets.items()
        }

    @cached_property
    def parameters(self) -> dict[str, Parameter]:
        found: list[Parameter] = []
        for node in self.nodes:
            if isinstance(node, Parameter):
                found.append(node)
            elif isinstance(node, Lookup):
                found.extend(node.table.entries.values())
        found.extend(parameter for sheet in self.sheets.values() for parameter in sheet.parameters)
        return _by_name((parameter.name, parameter) for parameter in found)


def _by_name(named: Iterable[tuple[str, Named]]) -> dict[str, Named]:
    found: dict[str, Named] = {}
    for name, item in named:
        if found.setdefault(name, item) is not item:
            raise ValueError(f"two different things are both called {name}")
    return found
