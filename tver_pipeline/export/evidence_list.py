"""The files in evidence/, each with the rows that name it."""

import numpy as np

from tver_pipeline.calculate.lineage import ranges_as_text, row_ranges
from tver_pipeline.calculate.results import PeriodResult
from tver_pipeline.ingest.evidence import Evidence

_MOST_RANGES = 10


def evidence_list(result: PeriodResult) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {file: [] for file in result.about.get("evidence", ())}
    evidence = Evidence(found)
    for each in result.components if found else ():
        for table in sorted(each.tables):
            for file, rows in evidence.named_in(each.tables[table], each.id):
                places = ranges_as_text(row_ranges(rows, np.ones(len(rows), bool)), _MOST_RANGES)
                found[file] += [place for place in places if place not in found[file]]
    return found
