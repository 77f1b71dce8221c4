"""Calculates a prepared period, and judges what its figures came to rest on."""

import numpy as np

from methodologies.core import Equation, Outcome, Parameter, Records, Standing
from methodologies.core.trace import Trace
from methodologies.findings import Findings
from methodologies.language import listed, phrase, term
from methodologies.rules import threshold
from tver_pipeline.calculate.prepare import PreparedPeriod, PreparedVintage
from tver_pipeline.workspace.project import STATED, Project

ABSURD_TONNES = 1e12  # decades of the whole world's emissions


def judged(project: Project, records: Records, prepared: PreparedPeriod) -> Findings:
    """What the figures of a soundly prepared period show."""
    findings = Findings()
    model, unconfirmed, reconstructed = project.model, {}, {}
    for vintage in prepared.vintages:
        evaluation = vintage.evaluation
        evaluation.value(model.figures["credits"])
        trace = Trace(evaluation, [model.figures["net"]])
        outcome = Outcome(
            vintage.window, evaluation, model.figures, records, project.crediting, project.baseline, project.numbers
        )
        for parameter in trace.parameters.values():
            _judge_parameter(project, vintage, parameter, outcome.findings)
            if vintage.parameters[parameter.name].standing == Standing.UNCONFIRMED:
                unconfirmed[parameter.name] = f"{parameter.name} = {parameter.default:g}"
        for check in model.all_checks:
            check.judge(outcome)
        _judge_estimate(project, outcome)
        if not outcome.findings.unconfirmable_errors and not abs(outcome.net) < ABSURD_TONNES:
            _report_no_value(trace, outcome)
        for each in trace.equations:
            if each.warning:
                outcome.findings.add(each.warning)
            if each.standing == Standing.RECONSTRUCTED and Trace(evaluation, [each]).rows:
                reconstructed[each.symbol] = each.symbol
        if model.buffer is not None and vintage.parameters[model.buffer.name].value is None:
            outcome.findings.add("no-buffer", parameter=model.buffer.name)
        findings += outcome.findings
    if unconfirmed:
        findings.add("unconfirmed", defaults=", ".join(unconfirmed.values()))
    whole = project.methodology.standing == Standing.RECONSTRUCTED
    if whole or reconstructed:
        parts = [phrase("the methodology {name}", name=project.methodology.name)] * whole
        findings.add("reconstructed", parts=listed([*parts, *reconstructed]))
    return findings


def _judge_estimate(project: Project, outcome: Outcome) -> None:
    expected = project.estimate(outcome.window)
    if (
        expected is not None
        and round(outcome.net - expected - threshold("above-estimate", "share") * abs(expected), 6) > 0
    ):
        outcome.findings.add("above-estimate", year=outcome.window.start.year, net=outcome.net, expected=expected)


def _judge_parameter(project: Project, vintage: PreparedVintage, parameter: Parameter, findings: Findings) -> None:
    name, given = parameter.name, vintage.parameters[parameter.name]
    if given.value is None:
        findings.add(
            "parameter-missing/year" if name in project.stated else "parameter-missing",
            name=name,
            year=vintage.year,
            meaning=listed(filter(None, [term(parameter.meaning), parameter.unit])),
            source=term(parameter.source),
        )
    elif name in project.stated and given.standing != STATED:
        findings.add("parameter-starts-later", name=name, year=vintage.year)


def _report_no_value(trace: Trace, outcome: Outcome) -> None:
    """The last guard: no rule foresaw this, and a figure without a value must not pass."""

    def has_no_value(each: Equation) -> bool:
        rows = trace.equations[each]
        return not np.isfinite(np.broadcast_to(outcome.value(each), len(rows))[rows]).all()

    deepest = [each for place, each in enumerate(trace.equations) if not place or has_no_value(each)][-1]
    outcome.findings.add("no-value", symbol=deepest.symbol, meaning=term(deepest.meaning), window=outcome.window)
