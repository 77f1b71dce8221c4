"""The arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from tver_pipeline.cli.output import speak


class Language(StrEnum):
    EN = "en"
    TH = "th"


HERE = Path()
Folder = Annotated[Path, Option("--workspace", "-w", help="The workspace.", exists=True, file_okay=False)]
NewFolder = Annotated[Path, Option("--workspace", "-w", help="The workspace, made if need be.", file_okay=False)]
Projects = Annotated[list[str] | None, Option("--project", help="Only this project; may be repeated.")]
Periods = Annotated[list[str] | None, Option("--period", help="Only this period, even if it is open; may be repeated.")]
FirstYear = Annotated[int | None, Option("--from", metavar="YEAR", help="Only periods that end in or after this year.")]
LastYear = Annotated[int | None, Option("--to", metavar="YEAR", help="Only periods that start in or before this year.")]
AsJson = Annotated[bool, Option("--json", help="Print only JSON on stdout.")]
FindingsFile = Annotated[
    Path | None, Option("--findings", metavar="XLSX", help="Save every error and warning here.", dir_okay=False)
]
ProjectId = Annotated[str, Argument(metavar="PROJECT", help="The project's id: its folder's name.")]
PeriodId = Annotated[str, Argument(metavar="PERIOD", help="The monitoring period's id.")]
BuildId = Annotated[str | None, Option("--build", help="An earlier build, by its id in the table `builds`.")]
InLanguage = Annotated[
    Language | None,
    Option("--lang", help="The language of findings and reports; by default TVER_LANG, or en.", callback=speak),
]
File = Annotated[Path, Argument(metavar="FILE", exists=True, dir_okay=False)]
EntryFile = Annotated[
    Path | None,
    Option("--as", metavar="ENTRY.yaml", help="Read it by this one `files` entry.", exists=True, dir_okay=False),
]
