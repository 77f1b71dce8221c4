"""`explain`: a figure, down to its equations, parameters and source rows."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any

import typer

from methodologies.messages.findings import Place, did_you_mean, refusal
from tver_pipeline.cli.options import HERE, AsJson, BuildId, Folder, InLanguage, PeriodId, ProjectId
from tver_pipeline.cli.output import print_json, say
from tver_pipeline.cli.print_findings import tell
from tver_pipeline.cli.reading import calculated_now, stored_period, told_beside
from tver_pipeline.figures import FIGURES, whole

if TYPE_CHECKING:
    from tver_pipeline.calculate.results import ComponentResult, PeriodResult
    from tver_pipeline.export.explain import Explainer, Term
    from tver_pipeline.warehouse.periods import Build


def explain(
    project: ProjectId,
    period: PeriodId,
    symbol: Annotated[str, typer.Argument(metavar="[SYMBOL]", help="A figure, a term or a parameter.")] = "credits",
    folder: Folder = HERE,
    only: Annotated[
        str | None,
        typer.Option(
            "--only",
            "--field",
            "--plot",
            "--meter",
            metavar="ID",
            help="Narrow it to one field, plot, meter or invoice.",
        ),
    ] = None,
    component: Annotated[str | None, typer.Option(metavar="ID", help="One component.")] = None,
    year: Annotated[int | None, typer.Option(help="One vintage.")] = None,
    depth: Annotated[int | None, typer.Option(min=0, help="How many levels of terms to show.")] = None,
    every: Annotated[bool, typer.Option("--all", help="Work through every row, not the first three.")] = False,
    build: BuildId = None,
    as_json: AsJson = False,
    lang: InLanguage = None,
) -> None:
    """Take a figure apart, down to its equations, parameters and source rows."""
    from tver_pipeline.build.stored_results import result_of
    from tver_pipeline.export.explain import MOST_IN_FULL, Explainer, summed
    from tver_pipeline.notation.dates import common_year

    stored = stored_period(folder, project, period)
    if build or stored.current():
        result = result_of(stored.require(build))
        tell({project: told_beside(stored.require(build), is_current=not build)})
    else:
        result = calculated_now(stored)
        say(f"{stored} has not been built, so this is calculated from the files as they are.", aside=True)
    figures = [each for each in result.summary()["vintages"] if year is None or each["year"] == common_year(year)]
    if not figures:
        raise refusal("wrong-call/vintage", period=stored, year=year, window=result.period.window)
    is_sum = symbol in FIGURES and not result.sole and (component is None or symbol == "credits")
    asked = "net" if is_sum and symbol == "credits" else symbol
    explainers = [
        Explainer(each, vintage, only, None if every else 3, all_rows=as_json)
        for each in _having(result, asked, component)
        for vintage in each.vintages
        if year is None or vintage.year == common_year(year)
    ]
    if stated := [each for each in explainers if symbol in each.result.tree.parameters]:
        _print_parameters([{**_whose(each), **each.parameter(symbol)} for each in stated], as_json)
        if as_json or len(stated) == len(explainers):
            return
    terms = [(e.vintage.year, term) for e in explainers if asked in e.result.equations and (term := e.explain(asked))]
    if only and not terms:
        raise refusal("unknown-subject", symbol=symbol, subject=only)
    if is_sum:
        terms = [(own["year"], summed(symbol, own, [term for y, term in terms if y == own["year"]])) for own in figures]
        if depth is None and not every and len({each.result.id for each in explainers}) > MOST_IN_FULL and not only:
            depth = 1 + (symbol == "credits")
            say("Each component is taken apart with --component ID.", aside=True)
    if as_json:
        about = {"project": project, "period": period, "corrections": result.corrections}
        print_json([{**about, "year": each, **asdict(term)} for each, term in terms])
        return
    for each, term in terms:
        say(
            f"{stored}, vintage {each}"
            + (f". Rows are those of {only}; totals are the whole project's." if only else "")
        )
        say("\n".join(_lines(term, depth)) + "\n")
    for line in _corrections(result):
        say(line)
    if symbol == "credits" and stored.current() and not build:
        _print_issuable(stored.require())


def _having(result: "PeriodResult", symbol: str, component: str | None) -> list["ComponentResult"]:
    """Those of the chosen components that have the term or parameter."""
    ids = [each.id for each in result.components if each.id]
    if component is not None and component not in ids:
        hint, choices = did_you_mean(component, ids), ", ".join(ids[:30]) or "–"
        raise refusal("unknown-component", name=component, hint=hint, choices=choices)
    chosen = [each for each in result.components if component in (None, each.id)]
    having = [each for each in chosen if symbol in each.tree.equations or symbol in each.tree.parameters]
    if not having and symbol not in FIGURES:
        known = {name: None for each in chosen for name in each.tree.equations}
        raise refusal("unknown-symbol", symbol=symbol, hint=did_you_mean(symbol, known), choices=", ".join(known))
    return having


def _whose(explainer: "Explainer") -> dict[str, Any]:
    return {"year": explainer.vintage.year} | ({"component": explainer.result.id} if explainer.result.id else {})


def _print_parameters(parameters: list[dict[str, Any]], as_json: bool) -> None:
    lines = (f"{p.get('component', '')} {p['year']}: {_parameter_line(p)}".lstrip() for p in parameters)
    print_json(parameters) if as_json else say("\n".join(lines))


def _print_issuable(build: "Build") -> None:
    from tver_pipeline.build.ledgers import line_today
    from tver_pipeline.ledger.rule import why_issuable_differs

    line, _ = line_today(build)
    if why := why_issuable_differs(line):
        say(f"Issuable: {whole(line.issuable)} of {line.credits:,} credits. {why}")


def _corrections(result: "PeriodResult") -> Iterator[str]:
    for each in result.corrections:
        change = f"{each['column']} {each['was'] or '(empty)'}" + (f" -> {each['now']}" if each["now"] else "")
        effect = (
            "no figure without it" if each["net"] is None else f"{each['credits']:+,} credits, net {each['net']:+,.3f}"
        )
        rows = Place(f"{each['file']}:{each['row']}", sheet=each["sheet"])
        why = f"{each['by']}: {each['reason']}"
        yield f"correction {each['place']}: {each['action']} {rows}, {change}: {effect} [{why}]"
    for rule, reason in result.confirmed:
        yield f"confirmed {rule}: {reason}"


def _parameter_line(p: dict[str, Any]) -> str:
    from tver_pipeline.export.explain import shown

    value = "(not given)" if p["value"] is None else f"{shown(p['value'])} {p['unit']}".strip()
    standing = f"overrides {shown(p['default'])}" if p["overridden"] else p["standing"]
    return f"{p['name']} = {value}  [{standing}: {p['source']}]"


def _lines(term: "Term", depth: int | None) -> Iterator[str]:
    from tver_pipeline.export.explain import shown

    value = f" = {shown(term.value)} {term.unit}" if term.value is not None else ""
    value = value.rstrip() or f" ({', '.join(filter(None, [term.unit, f'rows: {term.count:,}']))})"
    notes = "; ".join(
        filter(None, [term.section and f"see {term.section}", "" if term.standing == "published" else term.standing])
    )
    yield (
        f"[{term.component}] " * bool(term.component)
        + term.symbol
        + value
        + f": {term.meaning}"
        + (f" [{notes}]" if notes else "")
        + " (above)" * term.above
    )
    if term.above or (term.component and depth == 0):
        return
    parts = term.terms if depth != 0 else []
    details = [f"= {term.equation}"]
    for worked in term.worked:
        if term.value is None:
            value = "(none)" if worked.value is None else shown(worked.value)
            sum_up = "" if worked.numbers == value else f"{worked.numbers} = "
            details.append(f"{worked.subject}: {sum_up}{value}  {'; '.join(worked.rows)}".rstrip())
        elif worked.numbers not in (shown(term.value), term.equation):
            details.append(f"= {worked.numbers}")
    if term.count > len(term.worked):
        details.append(f"and {term.count - len(term.worked):,} more")
    details += [*map(_parameter_line, term.parameters), *(f"rows: {line}" for line in term.rows)]
    yield from (f"{'│' if parts else ' '}  {line}" for line in details)
    for part in parts:
        first, *rest = _lines(part, depth and depth - 1)
        yield ("└─ " if part is parts[-1] else "├─ ") + first
        yield from (("   " if part is parts[-1] else "│  ") + line for line in rest)
