"""The words that stand for a column's codes."""

from functools import cache

from methodologies.core.table import Column
from tver_pipeline.notation.text import folded


@cache
def spellings(column: Column) -> dict[str, str]:
    """Each code, by every folded word for it."""
    return {folded(word): code for code, others in column.codes.items() for word in (code, *others)}
