"""A team's own file of definitions, merged with ours."""

import sys
import traceback
import warnings
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType

import dagster as dg

from methodologies.messages.findings import in_one_line, refusal

from ..definitions import defs as ours
from ..specs import NET_REDUCTIONS

DEFINITIONS_VARIABLE = "TVER_DEFINITIONS"


def merged(file: Path) -> dg.Definitions:
    """If the team's definitions already hold ours, they stand as they are."""
    theirs = _definitions_in(_imported(file))
    keys = {key for each in theirs.assets or () for key in getattr(each, "keys", ())}
    return theirs if dg.AssetKey(NET_REDUCTIONS) in keys else dg.Definitions.merge(ours, theirs)


def refuse_unloadable(file: Path) -> None:
    """Dagster would stay up with nothing loaded, and so with no sensor."""
    try:
        dg.Definitions.validate_loadable(merged(file))
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(file)]
        place = f"{file}:{lines[-1]}" if lines else file
        raise refusal("wrong-call/definitions", place=place, reason=in_one_line(error)) from None


def _imported(file: Path) -> ModuleType:
    """Under a name of its own, since the file's may be another module's."""
    spec = spec_from_file_location("team_definitions", file)
    if not spec or not spec.loader:
        raise ImportError("its name does not end in .py")
    sys.path.append(str(file.parent))
    module = sys.modules[spec.name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _definitions_in(module: ModuleType) -> dg.Definitions:
    """Its `defs`; else its Definitions under any name; else its assets, jobs, sensors and schedules."""
    if (defs := getattr(module, "defs", ours)) is not ours:
        return defs() if callable(defs) else defs
    if named := [each for each in vars(module).values() if isinstance(each, dg.Definitions) and each is not ours]:
        return dg.Definitions.merge(dg.Definitions(), *named)
    with warnings.catch_warnings(action="ignore", category=dg.PreviewWarning):
        return dg.load_definitions_from_module(module)
