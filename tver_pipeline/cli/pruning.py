"""`prune`."""

from contextlib import nullcontext
from functools import partial
from typing import Annotated

import typer

from methodologies.messages.language import phrase
from tver_pipeline.cli.options import HERE, Folder, InLanguage
from tver_pipeline.cli.output import print_table, say
from tver_pipeline.cli.reading import built_warehouse


def prune(
    folder: Folder = HERE,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only say what would be removed.")] = False,
    lang: InLanguage = None,
) -> None:
    """Remove superseded builds and their copies of files. What a current or ever-locked build needs is kept."""
    from tver_pipeline.build.engines import batches_in_use
    from tver_pipeline.build.ledgers import all_published
    from tver_pipeline.warehouse.catalog import connect
    from tver_pipeline.warehouse.leases import unused
    from tver_pipeline.warehouse.prune import remove, size_of, unneeded

    warehouse, waiting = built_warehouse(folder), phrase("Waiting for a running build or export to end.")
    with nullcontext() if dry_run else unused(warehouse, lambda: say(waiting, aside=True)):
        found = unneeded(warehouse, partial(batches_in_use, warehouse, merge=not dry_run))
        sizes = [size_of(paths) / 1e6 for paths in found]
        if not dry_run:
            remove(warehouse, found)
    counts = len(found.builds), len({path.stem for path in found.tables}), len(found.evidence)
    print_table(("", "Count", "MB"), list(zip(("Builds", "Tables", "Copies of files"), counts, sizes, strict=True)))
    if dry_run:
        say(phrase("Nothing was removed. Without --dry-run, this frees {size:,.1f} MB.", size=sum(sizes)))
    else:
        connect(warehouse, all_published).close()
        say(phrase("Freed {size:,.1f} MB.", size=sum(sizes)))
