"""Lets any number of builds and exports use the warehouse at once, and `prune` only while none does."""

import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from tver_pipeline.warehouse.store import Warehouse, file_lock


@contextmanager
def in_use(warehouse: Warehouse) -> Iterator[None]:
    """The system ends the lease of a process that is killed."""
    lease = FileLock(path := warehouse.root / "leases" / secrets.token_hex(6))
    with file_lock(warehouse.root / "leases.lock"):
        lease.acquire()
    try:
        yield
    finally:
        lease.release()
        with suppress(OSError):
            path.unlink()


@contextmanager
def unused(warehouse: Warehouse, on_waiting: Callable[[], None]) -> Iterator[None]:
    """It waits outside the gate, since a build's workers take leases of their own."""
    for attempt in count():
        with file_lock(warehouse.root / "leases.lock"):
            if not any(map(is_held, warehouse.root.glob("leases/*"))):
                yield
                return
        if not attempt:
            on_waiting()
        time.sleep(0.5)


def is_held(lock: Path) -> bool:
    """One that is not is removed."""
    try:
        with FileLock(lock, timeout=0):
            pass
    except Timeout:
        return True
    with suppress(OSError):
        lock.unlink()
    return False
