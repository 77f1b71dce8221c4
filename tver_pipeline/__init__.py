"""Traceable T-VER carbon credits. The public API is what this module exports; see docs/querying.md."""

from typing import TYPE_CHECKING, Any

from methodologies.findings import DataError
from tver_pipeline.release import VERSION

if TYPE_CHECKING:
    from tver_pipeline.api import Results, calculate_project

__all__ = ["DataError", "Results", "__version__", "calculate_project"]
__version__ = VERSION


def __getattr__(name: str) -> Any:
    """Loads pandas only when the API is used, so that the command starts at once."""
    if name not in __all__:
        raise AttributeError(name)
    from tver_pipeline import api

    return getattr(api, name)
