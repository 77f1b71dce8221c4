"""Prepared tables: the bookkeeping that picks and arranges a vintage's rows for the equations."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from methodologies.core.expression import Parameter, Sheet
from methodologies.core.rows import Rows
from methodologies.core.table import Table
from methodologies.core.vintage import Vintage


def sheet(
    name: str,
    meaning: str,
    *,
    reads: tuple[Table, ...] = (),
    labels: tuple[str, ...] = (),
    links: Mapping[str, Sheet] | None = None,
    notes: Mapping[str, str] | None = None,
    parameters: tuple[Parameter, ...] = (),
) -> Callable[[Callable[[Vintage], Rows]], Sheet]:
    """Declare a sheet by the function that prepares it.

    `labels` are the columns that name a row to a reader, the field, plot or meter first. `notes` explain
    the columns that the function derives. `parameters` are those that it reads with `Vintage.value`.
    """
    return lambda prepare: Sheet(name, meaning, labels, links or {}, notes or {}, parameters, reads, prepare)
