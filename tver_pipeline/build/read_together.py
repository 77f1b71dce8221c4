"""Parses the files of many components at once, so that they share stacks and batches. It only saves time."""

from collections.abc import Sequence

from tver_pipeline.build.component_work import ComponentWork
from tver_pipeline.ingest.component_inputs import CORRECTIONS
from tver_pipeline.ingest.rows.file_parser import LARGE_BYTES
from tver_pipeline.ingest.rows.log_months import LOG


def read_together(components: Sequence[ComponentWork]) -> None:
    """The corrections come first, because they change the other files. The logs come last, and need their meters."""
    components = [work for work in components if not work.is_parsed]
    if not components:
        return
    parser = components[0].shared.parser
    parser.parsed([request for work in components for request in work.inputs.requests(CORRECTIONS)])
    for work in (work for work in components if any(file.size > LARGE_BYTES for file in work.files)):
        parser.read_ahead(request for name in work.inputs.tables for request in work.inputs.requests(name))
    tables = [(work.history, name) for work in components for name in work.inputs.tables]
    parser.parsed([request for history, name in tables if name != LOG for request in history.requests_for(name)])
    parser.parsed([request for history, name in tables if name == LOG for request in history.requests_for(name)])
    corrected = [history.undoing(name) for history, name in tables if history.inputs.corrections]
    parser.parsed([request for undoing in corrected for request in undoing.requests_as_written])
    for work in components:
        work.is_parsed = True
