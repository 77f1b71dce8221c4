"""`init` and `methodologies`, and the commands that work on one file: `read`, `flux` and `biomass`."""

import sys
from collections.abc import Callable
from itertools import count
from typing import TYPE_CHECKING, Annotated

import typer

from methodologies.messages.findings import Findings, did_you_mean, refusal
from methodologies.messages.language import phrase
from tver_pipeline import limits
from tver_pipeline.cli.options import HERE, EntryFile, File, InLanguage, NewFolder
from tver_pipeline.cli.output import print_csv, print_table, say
from tver_pipeline.cli.print_findings import tell
from tver_pipeline.workspace.folders import SETTINGS_FILE, Workspace, is_safe_id

if TYPE_CHECKING:
    from pathlib import Path

    import pandas as pd

    from methodologies.core import Methodology
    from tver_pipeline.ingest.one_file import OneFile


def _methodology(name: str) -> "Methodology":
    from methodologies import registry

    if (found := registry.find(name)) is None:
        raise refusal("wrong-call/methodology", name=name, hint=did_you_mean(name, registry.NAMES))
    return found


def _components(given: list[str]) -> dict[str, "Methodology"]:
    """By id. One methodology with no id makes a project with `methodology`."""
    components: dict[str, Methodology] = {}
    for name, _, wanted in (each.rpartition("=") for each in given):
        methodology, taken = _methodology(wanted), {each.casefold() for each in components}
        if name and (not is_safe_id(name) or name.casefold() in taken):
            raise refusal("wrong-call/component", name=repr(name[:80]))
        numbered = (f"{methodology.name}-{number}" if number > 1 else methodology.name for number in count(1))
        components[name or (next(each for each in numbered if each not in taken) if given[1:] else "")] = methodology
    return components


def init(
    project: Annotated[str, typer.Argument(metavar="ID", help="The new project's id, which names its folder.")],
    methodology: Annotated[
        list[str],
        typer.Option("--methodology", "-m", help="A name or a TGO code. For components, repeat it, or write ID=NAME."),
    ],
    folder: NewFolder = HERE,
    lang: InLanguage = None,
) -> None:
    """Start a project: a commented project.yaml, and an Excel workbook to fill in."""
    from tver_pipeline.export.input_workbook import write_template

    if not is_safe_id(project):
        raise refusal("wrong-call/id", name=repr(project[:80]), limit=limits.ID_LENGTH)
    target, components = Workspace(folder).folder(project), _components(methodology)
    settings, records = target / SETTINGS_FILE, ", ".join(map(str, write_template(target, components)))
    say(phrase("Fill in {settings} and {records}, then run `tver check`.", settings=settings, records=records))
    say(phrase("Give the PDD's `estimate`: it shows a wrong unit that is the same in every row."))
    if any("meters" in model.tables for each in components.values() for _, model in each.variants()):
        say(phrase("Give each meter its `capacity` and `technology`: they show readings that cannot be."))


def methodologies(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="A name or a TGO code.")] = None,
    lang: InLanguage = None,
) -> None:
    """List the methodologies, or show one's tables, equations and defaults."""
    from methodologies import registry
    from tver_pipeline.reference.pages import codes_of, methodology_page

    if name is None:
        every = map(registry.named, registry.NAMES)
        print_table(
            ("Name", "TGO code", "Standing", "Title"), [(m.name, codes_of(m), m.standing, m.title) for m in every]
        )
        return
    from rich.console import Console
    from rich.markdown import Markdown

    page = methodology_page(_methodology(name))
    Console().print(Markdown(page)) if sys.stdout.isatty() else say(page)


def read(
    table: Annotated[str, typer.Argument(metavar="TABLE", help="Such as fuel_invoices.")],
    file: File,
    entry: EntryFile = None,
    suggest: Annotated[bool, typer.Option("--suggest", help="Print a `files` entry for it instead.")] = False,
    lang: InLanguage = None,
) -> None:
    """Print a file as it was understood, as clean CSV."""
    from methodologies.tables import TABULAR
    from tver_pipeline.calculate.single_files import filled_columns
    from tver_pipeline.export.csv_text import dated_as_written
    from tver_pipeline.ingest.one_file import OneFile

    if (declared := TABULAR.get(table)) is None:
        raise refusal("wrong-call/table", name=table, hint=did_you_mean(table, TABULAR), choices=", ".join(TABULAR))
    if suggest:
        say(OneFile(file, entry).proposed_entry(declared))
        return

    def understood(one: OneFile, findings: Findings) -> "pd.DataFrame":
        return filled_columns(declared, dated_as_written(one.rows(declared, findings), declared.dated_by))

    _print_rows(understood, file, entry)


def flux(file: File, entry: EntryFile = None, lang: InLanguage = None) -> None:
    """Print the flux and R² of each closure in a file of chamber samples, as CSV."""
    from tver_pipeline.calculate.single_files import fluxes

    _print_rows(fluxes, file, entry)


def biomass(file: File, entry: EntryFile = None, lang: InLanguage = None) -> None:
    """Print a file of trees with each stem's dry mass and carbon, as CSV."""
    from tver_pipeline.calculate.single_files import stem_masses

    _print_rows(stem_masses, file, entry)


def _print_rows(work: Callable[["OneFile", Findings], "pd.DataFrame"], file: "Path", entry: "Path | None") -> None:
    from tver_pipeline.export.csv_text import csv_blocks
    from tver_pipeline.ingest.one_file import OneFile

    rows = work(OneFile(file, entry), findings := Findings())
    tell({"": findings})
    print_csv(block.decode() for block in csv_blocks(rows))
