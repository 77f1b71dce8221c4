"""Spreads `tver build` over this process and others. It loads Dagster late, so that they all load it at once."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from importlib import import_module
from queue import Empty, SimpleQueue
from typing import Any

from methodologies.messages.language import phrase
from tver_pipeline.build.plan import Task, stopped
from tver_pipeline.tuning import tune_the_process
from tver_pipeline.warehouse.store import Warehouse

Batch = list[Task]
Pipe = Any  # its class differs between systems


def build_all(warehouse: Warehouse, tasks: list[Task], jobs: int) -> Iterator[Task]:
    """Yields each stale task's outcome, as its run ends."""
    with ExitStack() as stack:
        others = [stack.enter_context(_worker()) for _ in range(jobs - 1)]
        from .in_process import batches

        waiting: SimpleQueue[Batch] = SimpleQueue()
        ended: SimpleQueue[Batch | BaseException] = SimpleQueue()
        for batch in (every := list(batches(warehouse, tasks, jobs))):
            waiting.put(batch)
        # Off the main thread, Dagster leaves Ctrl-C to us.
        for build in (_build, *(partial(_build_in, pipe) for pipe in others)):
            threading.Thread(target=_work, args=(build, waiting, ended), daemon=True).start()
        stale = {task.stored for task in tasks if task.state == "stale"}
        for _ in every:
            yield from (task for task in _next(ended) if task.stored in stale)


def build_catalog(warehouse: Warehouse) -> str | None:
    """Why it failed, if it did."""
    from . import in_process

    with ThreadPoolExecutor(1) as off_the_main_thread:
        return off_the_main_thread.submit(in_process.build_catalog, warehouse.workspace).result()


def _work(
    build: Callable[[Batch], Batch], waiting: SimpleQueue[Batch], ended: SimpleQueue[Batch | BaseException]
) -> None:
    with suppress(Empty):
        while batch := waiting.get_nowait():
            try:
                ended.put(build(batch))
            except (EOFError, ConnectionError):
                ended.put([stopped(task, phrase("a worker process died")) for task in batch])
                return
            except BaseException as error:
                ended.put(error)


def _next(ended: SimpleQueue[Batch | BaseException]) -> Batch:
    while True:
        with suppress(Empty):  # on Windows, Ctrl-C does not end a wait that has no limit
            if isinstance(found := ended.get(timeout=0.5), BaseException):
                raise found
            return found


def _build(batch: Batch) -> Batch:
    from .in_process import build_batch

    return build_batch(batch)


def _build_in(pipe: Pipe, batch: Batch) -> Batch:
    pipe.send(batch)
    if isinstance(answer := pipe.recv(), Exception):
        raise answer
    return answer


@contextmanager
def _worker() -> Iterator[Pipe]:
    """Not a pool, whose semaphores Python would warn of after Ctrl-C."""
    spawn = multiprocessing.get_context("spawn")
    ours, theirs = spawn.Pipe()
    (process := spawn.Process(target=_serve, args=(theirs,), daemon=True)).start()
    theirs.close()
    try:
        yield ours
    finally:
        process.kill()
        process.join()


def _serve(pipe: Pipe) -> None:
    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    tune_the_process()
    import_module(".in_process", __package__)
    gc.freeze()
    with suppress(EOFError, ConnectionError):
        while batch := pipe.recv():
            try:
                pipe.send(_build(batch))
            except Exception as error:
                pipe.send(error)
