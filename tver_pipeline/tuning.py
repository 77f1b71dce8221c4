"""Settings for a process that is wholly ours: the command, or one of its workers."""

import gc
import sys


def tune_the_process() -> None:
    # Importing pandas and Dagster makes objects by the million, which the collector would scan over and over.
    gc.set_threshold(200_000, 20, 100)
    # pandera would load it, where it is installed.
    sys.modules.setdefault("hypothesis", None)  # type: ignore[arg-type]
