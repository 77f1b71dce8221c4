"""Traceable T-VER carbon credits. The public API is what this module exports; see docs/querying.md."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from methodologies.messages.findings import DataError
from methodologies.messages.rules import add_rules_of
from tver_pipeline.release import VERSION

if TYPE_CHECKING:
    from tver_pipeline.api import Results, calculate_project

__all__ = ["DataError", "Results", "__version__", "calculate_project"]
__version__ = VERSION

add_rules_of(Path(__file__).parent)


def __getattr__(name: str) -> Any:
    """Loads pandas only when the API is used, so that the command starts at once."""
    if name not in __all__:
        raise AttributeError(name)
    from tver_pipeline import api

    return getattr(api, name)
