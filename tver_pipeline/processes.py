"""Spreads work over the cores with forked processes, which start at once and share what is already loaded."""

import os
import pickle
import sys
import warnings
from collections.abc import Callable, Sequence
from typing import IO, TypeVar

import tver_pipeline.tuning as tuning

Share = TypeVar("Share")
Result = TypeVar("Result")


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_processes(work: Callable[[Share], Result], shares: Sequence[Share]) -> list[Result]:
    """Do the first share here, and each other one in a process of its own.

    Only our own command forks, and only on Linux. Elsewhere, and if a process fails, its share is done here too.
    """
    if sys.platform != "linux" or not tuning.is_our_process:
        return list(map(work, shares))
    children = [_forked(work, share) for share in shares[1:]]
    results = list(map(work, shares[:1]))
    for share, (process, pipe) in zip(shares[1:], children, strict=True):
        with pipe:
            answer = pipe.read()
        has_failed = os.waitpid(process, 0)[1] != 0
        results.append(work(share) if has_failed else pickle.loads(answer))
    return results


def _forked(work: Callable[[Share], Result], share: Share) -> tuple[int, IO[bytes]]:
    reading_end, writing_end = os.pipe()
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # pyarrow's threads survive a fork
        process = os.fork()
    if process:
        os.close(writing_end)
        return process, os.fdopen(reading_end, "rb")
    status = 1
    try:
        os.close(reading_end)
        with os.fdopen(writing_end, "wb") as pipe:
            pickle.dump(work(share), pipe)
        status = 0
    finally:
        os._exit(status)
