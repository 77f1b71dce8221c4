"""A stored build as a result, with the equations, rows and parameters that made it."""

from tver_pipeline.calculate.results import ComponentResult, PeriodResult
from tver_pipeline.compat import old_builds
from tver_pipeline.warehouse.periods import Build
from tver_pipeline.warehouse.sheets import load_prepared
from tver_pipeline.workspace.periods import Period


def result_of(build: Build) -> PeriodResult:
    if build.is_of_old_format:
        components = old_builds.component_results(build)
    else:
        pairs = zip(build.components, load_prepared(build.folder), strict=True)
        components = [
            ComponentResult(own.id, record.about, own.tree, own.vintages, own.tables) for record, own in pairs
        ]
    record, period = build.record, Period(build.period.id, build.window)
    return PeriodResult(build.period.project, period, record.about, components, record.warnings, record.notes)
