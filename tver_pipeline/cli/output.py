"""What the commands print: lines, tables and JSON. Users' text stays text."""

import json
import sys
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from methodologies.messages.findings import escape_control_characters
from methodologies.messages.language import listed, translated
from tver_pipeline.figures import FIGURES, Summary

COMPONENTS_SHOWN = 12  # of each period
_SECONDS_BETWEEN_LINES = 10
Item = TypeVar("Item")
_HEADINGS = dict(
    zip(
        FIGURES,
        ("Baseline", "Project", "Baseline removals", "Removals", "Leakage", "Deduction", "Net", "Credits"),
        strict=True,
    )
)


language = ContextVar("language", default="en")
asked_language: ContextVar[str | None] = ContextVar("asked_language", default=None)  # by --lang


def speak(code: str | None) -> str | None:
    """Findings are told in this language from now on."""
    if code:
        language.set(str(code))
        asked_language.set(str(code))
    return code


def say(text: str, *, aside: bool = False) -> None:
    print(
        escape_control_characters(translated(text, language.get())),
        file=sys.stderr if aside else sys.stdout,
        flush=True,
    )


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=1, default=str))


def print_csv(blocks: Iterable[str]) -> None:
    """Even into a pipe, which often ends at a terminal too."""
    sys.stdout.buffer.writelines(escape_control_characters(block).encode() for block in blocks)


@contextmanager
def progress_bar(doing: str) -> Iterator[Callable[[float], None]]:
    """Gives a function to tell the share that is done. Off a terminal, long work gets a line now and then."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True) as bar:
            task = bar.add_task(translated(doing, language.get()), total=1)
            yield lambda share: bar.update(task, completed=share)
        return
    last_told = time.monotonic()

    def tell(share: float) -> None:
        nonlocal last_told
        if time.monotonic() - last_told > _SECONDS_BETWEEN_LINES:
            last_told = time.monotonic()
            say(listed([doing, f"{share:.0%}"], ": "), aside=True)

    yield tell


def with_progress(items: Iterable[Item], total: int, doing: str) -> Iterator[Item]:
    """A bar on a terminal; elsewhere, on long work, a line for each tenth."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import MofNCompleteColumn, Progress

        columns = (*Progress.get_default_columns(), MofNCompleteColumn())
        with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
            yield from bar.track(items, total, description=doing)
        return
    for done, item in enumerate(items, 1):
        if total >= 20 and done * 10 // total > (done - 1) * 10 // total:
            say(f"{doing}: {done} of {total}", aside=True)
        yield item


def print_table(headings: Sequence[str], rows: Sequence[Sequence[Any]], title: str = "") -> None:
    """Numbers stand to the right. No cell is ever cut short, however narrow the terminal."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    def text(cell: Any) -> Text:
        if isinstance(cell, float):
            return Text(f"{round(cell, 2) + 0.0:,.2f}")
        return Text("" if cell is None else f"{cell:,}" if type(cell) is int else escape_control_characters(str(cell)))

    table = Table(
        box=box.SIMPLE_HEAD,
        show_edge=False,
        pad_edge=False,
        collapse_padding=True,
        caption=Text(title) or None,
        caption_justify="left",
    )
    for place, heading in enumerate(headings):
        is_number = any(type(row[place]) in (int, float) or isinstance(row[place], Number) for row in rows)
        table.add_column(Text(escape_control_characters(heading)), justify="right" if is_number else "left")
    for row in rows:
        table.add_row(*map(text, row))
    Console(width=10_000).print(table)


class Number(str):
    """A number that is already written out."""


def print_results(results: Sequence[Summary], *, as_json: bool) -> None:
    if as_json:
        print_json(results)
        return
    if not results:
        return
    figures = [name for name in FIGURES if name in ("net", "credits") or any(result[name] for result in results)]
    states = [", ".join(key.replace("_", " ") for key in ("locked", "out_of_date") if r.get(key)) for r in results]
    ledger = [
        name for name in ("adjustment", "issuable", "owed") if name == "issuable" or any(r[name] for r in results)
    ]
    rows = [
        (r["project"], r["period"], r["start"], r["end"], *(r[name] for name in (*figures, *ledger)), state)
        for r, state in zip(results, states, strict=True)
    ]
    note = "tCO2e. Issuable is what is left after adjustments, earlier deficits and any buffer"
    unknown = "; it is blank where earlier days cannot be calculated" * any(r["issuable"] is None for r in results)
    headings = ["Project", "Period", "From", "To", *(_HEADINGS[name] for name in figures), *map(str.title, ledger), ""]
    print_table(headings, rows, f"{note}{unknown}.")
    _print_components([result for result in results if "components" in result["vintages"][0]], figures[:-1])


def _print_components(results: Sequence[Summary], figures: Sequence[str]) -> None:
    rows: list[tuple[Any, ...]] = []
    for result in results:
        parts = defaultdict(list)
        for part in (part for vintage in result["vintages"] for part in vintage["components"]):
            parts[part["id"]].append(part)
        names = list(parts)
        if rest := names[COMPONENTS_SHOWN:]:
            parts[f"{len(rest):,} more, in --json"] = [part for name in rest for part in parts.pop(name)]
        rows += [
            (result["project"], result["period"], name, *(sum(part[figure] for part in own) for figure in figures))
            for name, own in parts.items()
        ]
    if rows:
        say("")
        print_table(["Project", "Period", "Component", *(_HEADINGS[name] for name in figures)], rows)
