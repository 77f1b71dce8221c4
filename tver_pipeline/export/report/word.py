"""report.docx: a draft to paste from, under the headings of TGO's PDD form. We have not seen its monitoring form."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from methodologies.messages.findings import PLACES_SHOWN, Finding
from methodologies.messages.language import phrase, translated
from tver_pipeline.export.office.document import WordDocument
from tver_pipeline.export.report.content import Report, TextTable, figure_text, value_text
from tver_pipeline.export.report.monitoring import MeterTotal
from tver_pipeline.export.report.workings import Workings
from tver_pipeline.release import VERSION

_MOST_METERS = 20  # in one card
_MOST_OF_A_RULE = 10


def write_word_draft(report: Report, path: Path) -> None:
    words, result = report.words, report.result
    footer = f"tver-pipeline {VERSION}. {words('TGO has not endorsed this tool, and this draft is no verification.')}"
    document = WordDocument(f"{result.about['name']}: {result.period.id}", report.language, footer)
    _front(document, report)
    for number, (heading, write) in enumerate(
        {
            words("Methodologies and conditions"): _methodologies,
            words("Fixed parameters"): _fixed_parameters,
            words("Monitored parameters"): _monitored_parameters,
            words("Calculation"): _calculation,
            words("Results by vintage"): _results,
            words("Corrections and confirmations"): _corrections,
            words("Ledger"): _ledger,
            words("Warnings"): _warnings,
        }.items(),
        1,
    ):
        document.heading(f"{number}. {heading}")
        write(document, report)
    document.save(path)


def _front(document: WordDocument, report: Report) -> None:
    words, about, summary = report.words, report.result.about, report.summary
    document.paragraph(about["name"] or report.result.project, "Title")
    document.paragraph(words("T-VER monitoring calculation: a draft to paste from"), "Subtitle")
    facts = {
        words("Registration"): about.get("registration"),
        words("Monitoring period"): f"{summary['period']}: {report.days([summary['start'], summary['end']])}",
        words("Crediting period"): report.days(about["crediting_period"]),
        words("Credits"): f"{figure_text(summary['credits'])} tCO2e",
        words("Issuable"): report.issuable_differs
        and f"{figure_text(report.ledger[-1].issuable)} tCO2e. {report.why_issuable_differs}",
        words("Warnings"): str(len(report.result.warnings)),
    }
    document.card([(name, text) for name, text in facts.items() if text])
    notice = words(
        "The headings follow TGO's PDD form, and its monitoring form may differ. Text in [square brackets] is for "
        "the project to write. Every row and formula is in calculation.xlsx."
    )
    document.paragraph(notice + (f" {words('The Thai text is a model-written translation.')}" * report.in_thai), "Note")


def _methodologies(document: WordDocument, report: Report) -> None:
    words = report.words
    for own in report.methodologies:
        document.heading(own["thai" if report.in_thai else "title"], 2)
        facts = [
            (words("Methodology"), f"{', '.join(own['codes'])} {own['version']}".strip() or own["methodology"]),
            (words("Standing"), words(own["standing"])),
        ]
        for ids, settings in report.alike_settings:
            if settings["methodology"] == own["methodology"]:
                facts += _settings(report, ids, settings)
        document.card(facts)
        term = words("Crediting lasts no longer than TGO's term, in years:")
        rows = [[f"{term} {own['term_years']}", words("tested")]]
        for each in own["conditions"]:
            status = [words("tested") if each["tested"] else words("for the verifier")]
            status += [words("unsure reading")] * bool(each["unsure"])
            rows.append([each["thai" if report.in_thai else "text"], ", ".join(status)])
        document.table([words("Applicability conditions"), words("Standing")], rows, [4, 1])
        missing = (
            own["conditions_missing"] and f" {words('This list is incomplete.')} {words(own['conditions_missing'])}"
        )
        document.paragraph(words("A tested condition that fails is among the warnings.") + missing, "Note")
        if own["decisions"]:
            document.heading(words("Where the source was unclear or is departed from"), 3)
        for decision in own["decisions"]:
            document.paragraph(decision, "List Bullet")


def _settings(report: Report, ids: list[str], own: Mapping[str, Any]) -> list[tuple[str, str]]:
    words = report.words
    facts = {
        words("Components"): report.first_few(ids),
        words("Options"): "; ".join(filter(None, [f"gwp: {report.result.about['gwp']}", report.options(own)])),
        words("Baseline period"): own["baseline_period"] and report.days(own["baseline_period"]),
        words("Stated to be absent"): ", ".join(own["absent"]),
    }
    return [(name, text) for name, text in facts.items() if text]


def _fixed_parameters(document: WordDocument, report: Report) -> None:
    words, by_name = report.words, defaultdict(list)
    for each in report.parameters:
        by_name[each["name"], each["meaning"], each["unit"]].append(each)
    for (name, meaning, unit), own in by_name.items():
        values, sources = [], []
        for each in own:
            replaced = each["overridden"] and f"{words('in place of')} {value_text(each['default'])}"
            remarks = "; ".join(filter(None, [report.holds_for(each), replaced]))
            values.append(value_text(each["value"]) + (f" ({remarks})" if remarks else ""))
            sources.append(f"{each['source']} ({words(each['standing'])})")
        document.card(
            [
                (words("Parameter"), name),
                (words("Value used"), "\n".join(values)),
                (words("Unit"), unit or "–"),
                (words("Meaning"), words(meaning)),
                (words("Data source"), "\n".join(dict.fromkeys(sources))),
            ]
        )


def _monitored_parameters(document: WordDocument, report: Report) -> None:
    words = report.words
    headings = [words("Parameter"), words("Unit"), words("Meaning"), words("Data source"), words("Monitoring method")]
    to_write = words("[Describe the instrument or document, how often it is read, and who checks it.]")
    for *cells, method in [*_metered(report), *_recorded(report)]:
        document.card(list(zip(headings, [*cells, f"{method}\n{to_write}"], strict=True)))


def _metered(report: Report) -> Iterator[list[str]]:
    by_quantity = defaultdict(list)
    for each in report.meters:
        by_quantity[each.quantity.symbol].append(each)
    for symbol, own in by_quantity.items():
        lines = [_how_it_is_read(each, report) for each in own[:_MOST_METERS]]
        lines += [f"+ {len(own) - _MOST_METERS}"] * (len(own) > _MOST_METERS)
        yield [
            symbol,
            own[0].quantity.unit,
            report.words(own[0].quantity.meaning),
            report.first_few(sorted({file for each in own for file in each.files})),
            "\n".join(lines),
        ]


def _how_it_is_read(total: MeterTotal, report: Report) -> str:
    words, meter = report.words, total.meter
    kinds = {
        "interval": words("the amount in each interval or bill"),
        "rate": words("the mean power in each interval"),
        "register": words("the difference between readings of its register"),
    }
    every = pd.notna(meter.interval_minutes) and phrase("every {minutes:g} minutes", minutes=meter.interval_minutes)
    how = ", ".join(filter(None, [kinds[meter.kind], every and translated(every, report.language)]))
    return f"{words('Meter')} {meter.meter_id}: {how}"


def _recorded(report: Report) -> Iterator[list[str]]:
    for each in (each for each in report.monitored if each.table.name not in ("meters", "meter_logs")):
        for measure in each.measures:
            column, span = measure.column, " … ".join(dict.fromkeys(map(value_text, (measure.least, measure.most))))
            count = translated(phrase("Records used: {count:,}", count=measure.values), report.language)
            yield [
                f"{column.name} ({each.table.name})",
                ", ".join(measure.units) or report.unit_of(column) or "–",
                report.meaning_of(column),
                f"{report.meaning_of(each.table)}: {report.first_few(each.files)}",
                "; ".join(filter(None, [count, report.days(each.days), f"{report.words('Range of values')}: {span}"])),
            ]


def _calculation(document: WordDocument, report: Report) -> None:
    words = report.words
    sections = {
        words("Baseline"): ["baseline_emissions", "baseline_removals"],
        words("The project"): ["project_emissions", "project_removals"],
        words("Leakage"): ["leakage"],
        words("Net reduction and credits"): ["credits", "net"],
    }
    headings = [words("Parameter"), words("Meaning"), words("Reference"), words("Value used"), words("Unit")]
    if len(report.in_full) < len(report.result.components):
        document.paragraph(
            words("Equations are shown for the largest component of each methodology. The workbook has them all."),
            "Note",
        )
    for component in report.in_full:
        workings = Workings(component, report)
        for heading, figures in sections.items():
            document.heading(f"{component.id}: {heading}" if component.id else heading, 2)
            equations, rows = workings.of(figures)
            for equation in equations:
                document.paragraph(equation, "Equation")
            document.table(headings, rows, [3.3, 4.2, 4, 3.2, 2], numbers=[3])
    note = words(
        "Cases that no record has, such as other units, are left out of the equations. "
        "A symbol with a value in each row shows its least and greatest."
    )
    document.paragraph(note, "Note")


def _results(document: WordDocument, report: Report) -> None:
    words, summary, result = report.words, report.summary, report.result
    names = [*report.figures_in_use, "credits"]
    headings = [words("Year"), *(report.figures[name] for name in names)]
    rows = [[report.year(each["year"]), *(figure_text(each[name]) for name in names)] for each in summary["vintages"]]
    rows.append([words("Total"), *(figure_text(summary[name]) for name in names)])
    _grid(document, TextTable(headings, rows), totalled=True)
    document.paragraph(words("All figures are tCO2e. Each vintage is rounded down alone."), "Note")
    if report.has_landfill:
        document.paragraph(report.landfill_note, "Note")
    document.heading(words("Net against the estimate"), 2)
    if report.estimate:
        nets = {each["year"]: figure_text(each["net"]) for each in summary["vintages"]}
        headings = [words("Year"), report.figures["net"], words("Estimate, by its share of days"), words("Difference")]
        _grid(document, TextTable(headings, [[report.year(y), nets[y], *own] for y, own in report.estimate.items()]))
        document.paragraph(f"{words('Source')}: {result.about['estimate_source']}", "Note")
    else:
        document.paragraph(words("[project.yaml gives no estimate. Compare with the PDD's.]"))
    if not result.sole:
        document.heading(words("Figures of each component") + ", tCO2e", 2)
        rows = [
            [each.id, report.year(year), *(figure_text(own[name]) for name in names[:-1])]
            for each in result.components
            for year, own in each.tonnes.items()
        ]
        _grid(document, TextTable(["", words("Year"), *(report.figures[name] for name in names[:-1])], rows, 2))
    if report.meters:
        document.heading(words("Totals by meter"), 2)
        _grid(document, report.by_meter)
    for component in report.in_full:
        if strata := report.by_stratum(component):
            document.heading(": ".join(filter(None, [component.id, words("Totals by stratum")])), 2)
            _grid(document, strata, totalled=True)
    if report.adjustments:
        document.heading(words("Gap fills and conservative adjustments"), 2)
        rows = [
            [f"{report.year(year)} {component}", f"{words(term.meaning)} ({term.symbol})", figure_text(effect)]
            for component, year, term, effect in report.adjustments
        ]
        headings = [words("Year"), words("Adjustment"), words("Effect on the net reduction") + ", tCO2e"]
        document.table(headings, rows, [1, 3, 1.5], numbers=[2])


def _grid(document: WordDocument, grid: TextTable, *, totalled: bool = False) -> None:
    widths = [max([9, *(min(len(row[place]), 24) for row in grid.rows)]) + 4 for place in range(len(grid.headings))]
    document.table(grid.headings, grid.rows, widths, range(grid.labels, len(widths)), totalled=totalled)


def _corrections(document: WordDocument, report: Report) -> None:
    words, rows = report.words, []
    for each in report.result.corrections:
        change = f"{words(each['action'])} {each['column']}: {each['was']}" + (
            f" → {each['now']}" if each["now"] else ""
        )
        known = each["net"] is not None
        effects = (
            [f"{each['net']:+,.3f}", f"{each['credits']:+,}"]
            if known
            else [words("There is no figure without it."), ""]
        )
        reason = f"{each['reason']} ({'; '.join(filter(None, [each['by'], each['evidence']]))})"
        rows.append([f"{each['file']}:{each['row']} {each['sheet']}", change, reason, *effects])
    rows += (["project.yaml", f"{words('confirm')} {rule}", why, "", ""] for rule, why in report.result.confirmed)
    effect = words("Effect on the net reduction") + ", tCO2e"
    if rows:
        headings = [words("Rows"), words("Correction"), words("Reason"), effect, words("Credits")]
        document.table(headings, rows, [3, 3, 4, 2, 1.5], numbers=[3, 4])
        document.paragraph(words("Each effect is found by calculating again without that one correction."), "Note")
    else:
        document.paragraph(words("None."))


def _ledger(document: WordDocument, report: Report) -> None:
    words = report.words
    headings = [words("Monitoring period"), words("Credits"), words("By the records now"), words("Adjustment")]
    headings += [words("Deficit carried"), words("Buffer"), words("Issuable")]
    rows = [
        [
            "\n".join(
                filter(None, [report.name_of(line), report.days([line.start, line.end]), *report.marks_of(line)])
            ),
            figure_text(line.credits),
            figure_text(line.credits_now) if line.kind == "locked" else "",
            *map(figure_text, (line.adjustment, line.deficit_carried, line.buffer, line.issuable)),
        ]
        for line in report.ledger
    ]
    document.table(headings, rows, [4.6, 2, 2, 2.5, 2, 1.8, 2], range(1, 7), totalled=True)
    for line in (line for line in report.ledger if line.kind == "locked"):
        document.paragraph(f"{report.name_of(line)}, SHA-256: {line.digest}", "Note")
    document.paragraph(report.ledger_note, "Note")


def _warnings(document: WordDocument, report: Report) -> None:
    for alike in report.warnings:
        for each in alike[:_MOST_OF_A_RULE]:
            document.paragraph(_with_places(each, report.language), "List Bullet")
        if rest := len(alike[_MOST_OF_A_RULE:]):
            document.paragraph(f"+ {rest} [{alike[0].rule}]: report.html", "Note")
    if not report.warnings:
        document.paragraph(report.words("None."))


def _with_places(found: Finding, language: str) -> str:
    places = [
        f"{translated(str(place), language)} {found.column} {place.value}" for place in found.places[:PLACES_SHOWN]
    ]
    more = [f"+ {found.count - len(places):,}"] * (found.count > len(places))
    return "\n".join([f"{found.message} [{found.rule}]", *places, *more])
