"""Calculates a prepared period, and judges what its figures came to rest on."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from methodologies.core import Equation, Outcome, Parameter, Records, Standing
from methodologies.core.component_year import ComponentYear, Generator
from methodologies.core.trace import Trace
from methodologies.messages.findings import Finding, Findings, finding
from methodologies.messages.language import listed, phrase, term
from methodologies.messages.rules import threshold
from methodologies.subjects.meters.log_spans import meters_as_tuples
from tver_pipeline.calculate.prepare import PreparedPeriod
from tver_pipeline.figures import TONNES
from tver_pipeline.workspace.component import STATED, Component

ABSURD_TONNES = 1e12  # decades of the whole world's emissions


def outcomes_of(component: Component, records: Records, prepared: PreparedPeriod) -> list[Outcome]:
    """Of each vintage of a soundly prepared period."""
    figures, outcomes = component.model.figures, []
    for vintage in prepared.vintages:
        vintage.evaluation.value(figures["credits"])
        outcomes.append(
            Outcome(
                vintage.window,
                vintage.evaluation,
                figures,
                records,
                component.crediting,
                component.baseline,
                component.numbers,
            )
        )
    return outcomes


def component_year(component: Component, outcome: Outcome) -> ComponentYear:
    """Reduce a vintage to the plain data that the sums and the joint checks need."""
    model = component.model
    tonnes = {name: float(outcome.value(model.figures[name])) + 0.0 for name in TONNES}
    values = component.numbers(outcome.window.start.year)
    asked = {parameter.name: values[parameter.name] for check in model.joint_checks for parameter in check.parameters}
    generators = outcome.records.derived(_generators) if "meters" in outcome.records.tables else []
    return ComponentYear(
        outcome.window.start.year, outcome.window.years, component.methodology.sector, tonnes, asked, generators
    )


def _generators(records: Records) -> list[Generator]:
    return [
        Generator(
            meter.source_file,
            meter.source_sheet if isinstance(meter.source_sheet, str) else "",
            int(meter.source_row),
            meter.meter_id,
            meter.technology,
            meter.capacity if meter.capacity > 0 else None,
        )
        for meter in meters_as_tuples(records)
        if meter.measures == "electricity_generated" and pd.notna(meter.technology) and pd.isna(meter.checks)
    ]


def judged(component: Component, outcomes: list[Outcome]) -> Findings:
    """What a component's figures show."""
    findings = Findings()
    model, unconfirmed, reconstructed = component.model, {}, {}
    for outcome in outcomes:
        evaluation, values = outcome.evaluation, component.values(outcome.window.start.year)
        trace = Trace(evaluation, [model.figures["net"]])
        for parameter in trace.parameters.values():
            _judge_parameter(component, outcome.window.start.year, parameter, outcome.findings)
            if values[parameter.name].standing == Standing.UNCONFIRMED:
                unconfirmed[parameter.name] = f"{parameter.name} = {parameter.default:g}"
        for check in model.all_checks:
            check.judge(outcome)
        if not outcome.findings.unconfirmable_errors and not abs(outcome.net) < ABSURD_TONNES:
            _report_no_value(trace, outcome)
        for each in trace.equations:
            if each.warning:
                outcome.findings.add(each.warning)
            if each.standing == Standing.RECONSTRUCTED and Trace(evaluation, [each]).rows:
                reconstructed[each.symbol] = each.symbol
        if model.buffer is not None and values[model.buffer.name].value is None:
            outcome.findings.add("no-buffer", parameter=model.buffer.name)
        findings += outcome.findings
    if unconfirmed:
        findings.add("unconfirmed", defaults=", ".join(unconfirmed.values()))
    whole = component.methodology.standing == Standing.RECONSTRUCTED
    if whole or reconstructed:
        parts = [phrase("the methodology {name}", name=component.methodology.name)] * whole
        findings.add("reconstructed", parts=listed([*parts, *reconstructed]))
    return findings


def above_estimate(year: int, net: float, expected: float | None) -> Iterator[Finding]:
    if expected is not None and round(net - expected - threshold("above-estimate", "share") * abs(expected), 6) > 0:
        yield finding("above-estimate", year=year, net=net, expected=expected)


def _judge_parameter(component: Component, year: int, parameter: Parameter, findings: Findings) -> None:
    name, given = parameter.name, component.values(year)[parameter.name]
    if given.value is None:
        findings.add(
            "parameter-missing/year" if name in component.stated else "parameter-missing",
            name=name,
            year=year,
            meaning=listed(filter(None, [term(parameter.meaning), parameter.unit])),
            source=term(parameter.source),
        )
    elif name in component.stated and given.standing != STATED:
        findings.add("parameter-starts-later", name=name, year=year)


def _report_no_value(trace: Trace, outcome: Outcome) -> None:
    """The last guard: no rule foresaw this, and a figure without a value must not pass."""

    def has_no_value(each: Equation) -> bool:
        rows = trace.equations[each]
        return not np.isfinite(np.broadcast_to(outcome.value(each), len(rows))[rows]).all()

    deepest = [each for place, each in enumerate(trace.equations) if not place or has_no_value(each)][-1]
    outcome.findings.add("no-value", symbol=deepest.symbol, meaning=term(deepest.meaning), window=outcome.window)
