"""`dagster dev`, which stops its web server and daemon once `tver ui` lets go of a lock, or is killed.

A signal would not do: on Windows it ends this process at once, and leaves the others running.
"""

import _thread
import threading

from filelock import FileLock

from ..dagster_internals import run_command_line


def _stop_when_unwanted() -> None:
    with FileLock("wanted.lock", poll_interval=0.2):
        _thread.interrupt_main()


if __name__ == "__main__":
    threading.Thread(target=_stop_when_unwanted, daemon=True).start()
    run_command_line()
