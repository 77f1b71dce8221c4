"""Calculates a bundle's components a few at a time, on every core. It only saves time and memory."""

from collections.abc import Iterator, Sequence
from typing import Any

from methodologies.core import Window
from methodologies.core.window import today
from tver_pipeline.build.component_work import ComponentWork
from tver_pipeline.build.engine import Engine
from tver_pipeline.build.read_together import read_together
from tver_pipeline.ingest.rows.file_parser import BATCH_BYTES, BATCH_FILES
from tver_pipeline.processes import in_processes, usable_cores

_FILES_WORTH_A_PROCESS = 100


def calculate_components(engine: Engine) -> None:
    """Fill the engine's results, for an engine with no warehouse. With one, most of them are stored already."""
    components = [work for work in engine.components if work.component.days_of(Window(today(), today()))]
    if engine.stored_parser or len(components) < 2:
        return

    def calculate(share: Sequence[ComponentWork]) -> dict[str, Any]:
        for group in _groups(share):
            read_together(group)
            for work in group:
                for period in work.begun_periods:
                    work.outcome(period)
                _ = work.general_findings, work.stray_findings, work.marks
                work.release_rows()
                engine.shared.recent.clear()
            engine.shared.parser.forget()
        return engine.results.by_name

    count = min(usable_cores(), len(components), len(engine.files.inputs) // _FILES_WORTH_A_PROCESS + 1)
    for results in in_processes(calculate, _shares(components, count)):
        engine.results.by_name.update(results)


def _shares(components: Sequence[ComponentWork], count: int) -> list[Sequence[ComponentWork]]:
    """Neighbours stay together, because every second one may well be of a slower kind."""
    return [components[len(components) * n // count : len(components) * (n + 1) // count] for n in range(count)]


def _groups(components: Sequence[ComponentWork]) -> Iterator[list[ComponentWork]]:
    """Divide them into groups whose rows are held in memory together."""
    group: list[ComponentWork] = []
    size = count = 0
    for work in components:
        group.append(work)
        size, count = size + sum(file.size for file in work.files), count + len(work.files)
        if size > BATCH_BYTES or count > BATCH_FILES:
            yield group
            group, size, count = [], 0, 0
    yield group
