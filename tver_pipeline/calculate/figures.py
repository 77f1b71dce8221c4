"""Calculates a prepared period, and judges what its figures came to rest on."""

import numpy as np

from methodologies.core import Equation, Outcome, Parameter, Standing
from methodologies.core.trace import Trace
from methodologies.findings import Findings, folded_together
from tver_pipeline.calculate.prepare import PreparedPeriod, PreparedVintage
from tver_pipeline.workspace.project import STATED, Project

ABSURD_TONNES = 1e12  # decades of the whole world's emissions


def judged(project: Project, prepared: PreparedPeriod) -> Findings:
    """The period's warnings. Raises DataError if a figure cannot be given."""
    findings = Findings(prepared.findings)
    findings.raise_errors()
    model, unconfirmed, reconstructed = project.model, {}, {}
    for vintage in prepared.vintages:
        evaluation = vintage.evaluation
        evaluation.value(model.figures["credits"])
        trace = Trace(evaluation, [model.figures["net"]])
        outcome = Outcome(vintage.window, evaluation)
        for parameter in trace.parameters.values():
            _judge_parameter(project, vintage, parameter, outcome.findings)
            if vintage.parameters[parameter.name].standing == Standing.UNCONFIRMED:
                unconfirmed[parameter.name] = f"{parameter.name} = {parameter.default:g}"
        for check in model.all_checks:
            check.judge(outcome)
        if not outcome.findings.errors and not abs(outcome.net) < ABSURD_TONNES:
            _report_no_value(trace, outcome)
        for term in trace.equations:
            if term.warning:
                outcome.findings.warn(f"assumed-{term.symbol}", term.warning)
            if term.standing == Standing.RECONSTRUCTED and Trace(evaluation, [term]).rows:
                reconstructed[term.symbol] = term.symbol
        if model.buffer is not None and vintage.parameters[model.buffer.name].value is None:
            cure = f"State {model.buffer.name} under `parameters` once the verifier has set it."
            outcome.findings.warn("no-buffer", "no buffer is given, so the ledger withholds none from `issuable`", cure)
        findings += outcome.findings
    if unconfirmed:
        message = f"unconfirmed defaults are used: {', '.join(unconfirmed.values())}"
        findings.warn("unconfirmed", message, "Check them against TGO's document, and state them under `parameters`.")
    whole = project.methodology.standing == Standing.RECONSTRUCTED
    if whole or reconstructed:
        parts = [f"the methodology {project.methodology.name}"] * whole + list(reconstructed.values())
        message = f"the result uses reconstructed equations, which may not be TGO's: {', '.join(parts)}"
        findings.warn("reconstructed", message, "Have the verifier check them against TGO's document.")
    findings = folded_together(findings)
    findings.raise_errors()
    return findings


def _judge_parameter(project: Project, vintage: PreparedVintage, parameter: Parameter, findings: Findings) -> None:
    name, given = parameter.name, vintage.parameters[parameter.name]
    too_late = f"{name} has no entry in `by_year` for {vintage.year} or earlier"
    if given.value is None:
        unit = f", {parameter.unit}" if parameter.unit else ""
        findings.error(
            "parameter-missing",
            too_late if name in project.stated else f"{name} ({parameter.meaning}{unit}) is needed, and has no default",
            f"State it in project.yaml under `parameters`, like {name}: {{value: ..., source: ...}}. "
            f"Where to find it: {parameter.source}.",
        )
    elif name in project.stated and given.standing != STATED:
        findings.warn("parameter-starts-later", f"{too_late}, so its default is used")


def _report_no_value(trace: Trace, outcome: Outcome) -> None:
    """The last guard: no rule foresaw this, and a figure without a value must not pass."""

    def has_no_value(term: Equation) -> bool:
        rows = trace.equations[term]
        return not np.isfinite(np.broadcast_to(outcome.value(term), len(rows))[rows]).all()

    deepest = [term for place, term in enumerate(trace.equations) if not place or has_no_value(term)][-1]
    message = f"{deepest.symbol} ({deepest.meaning}) cannot be calculated for {outcome.window}"
    outcome.findings.error("no-value", message, "Look for an empty cell, a 0 or a huge value among its inputs.")
