"""What Dagster loads for `tver ui --definitions FILE`."""

import os
from pathlib import Path

from .team import DEFINITIONS_VARIABLE, merged

defs = merged(Path(os.environ[DEFINITIONS_VARIABLE]))
