"""What `tver ui --definitions FILE` loads: a team's definitions, together with ours."""

import os
import sys
import warnings
from importlib import import_module
from pathlib import Path

import dagster as dg

from . import definitions
from .ui import DEFINITIONS_VARIABLE


def _merged(file: Path) -> dg.Definitions:
    """The file has `defs`, or only assets. If those already hold ours, they stand as they are."""
    sys.path.insert(0, str(file.parent))
    module = import_module(file.stem)
    with warnings.catch_warnings(action="ignore", category=dg.PreviewWarning):
        theirs = getattr(module, "defs", None) or dg.load_definitions_from_module(module)
    theirs = theirs() if callable(theirs) else theirs
    keys = {key for each in theirs.assets or () for key in getattr(each, "keys", ())}
    return theirs if dg.AssetKey("net_reductions") in keys else dg.Definitions.merge(definitions.defs, theirs)


defs = _merged(Path(os.environ[DEFINITIONS_VARIABLE]))
