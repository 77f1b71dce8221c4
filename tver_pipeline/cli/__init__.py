"""The `tver` command. Each command imports what it needs when it runs, so that `tver --help` is instant."""

import gc
import io
import os
import sys
from typing import Annotated

import typer

from methodologies.messages.findings import DataError, finding
from tver_pipeline.cli import building, calculating, explaining, files, locking, packages, pruning, reading
from tver_pipeline.cli.options import InLanguage
from tver_pipeline.cli.output import asked_language, language
from tver_pipeline.cli.print_findings import tell
from tver_pipeline.release import VERSION
from tver_pipeline.tuning import tune_the_process

# Findings that are about the call, not the data.
_WRONG_CALL = {
    "unknown-project",
    "unknown-period",
    "unknown-component",
    "unknown-symbol",
    "unknown-build",
    "unknown-subject",
    "wrong-call",
}

app = typer.Typer(
    help="Traceable T-VER carbon credits from field, invoice and meter records. Start with: tver demo",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for panel, commands in {
    "Start": (building.demo, files.init, files.methodologies),
    "Calculate": (calculating.check, calculating.calc, building.build, building.ui, pruning.prune),
    "Look": (reading.results, reading.query, explaining.explain),
    "Verify": (packages.export, packages.verify, locking.lock, locking.unlock, locking.diff),
    "One file": (files.read, files.flux, files.biomass),
}.items():
    for command in commands:
        app.command(rich_help_panel=panel)(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(VERSION)
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the release.")] = False,
    lang: InLanguage = None,
) -> None: ...


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")  # a Windows pipe would refuse Thai
    tune_the_process()
    language.set("th" if os.environ.get("TVER_LANG", "").lower().startswith("th") else "en")
    asked_language.set(None)
    try:
        app(prog_name="tver")
    except DataError as error:
        tell({"": error.findings})
        sys.exit(2 if error.findings[0].rule in _WRONG_CALL else 1)
    except OSError as error:
        tell({"": [finding("system-error", reason=error)]})
        sys.exit(1)
    except MemoryError:
        tell({"": [finding("out-of-memory")]})
        sys.exit(1)
    finally:
        gc.freeze()  # so that the collector does not scan everything once more on the way out
