"""Settings for a process that is wholly ours: the command, or one of its workers."""

import gc
import sys

is_our_process = False  # a program that uses us as a library must not be forked


def tune_the_process() -> None:
    global is_our_process
    is_our_process = True
    # Importing pandas and Dagster makes objects by the million, which the collector would scan over and over.
    gc.set_threshold(200_000, 20, 100)
    # pandera would load it, where it is installed.
    sys.modules.setdefault("hypothesis", None)  # type: ignore[arg-type]
