"""Which of a project's input files are which component's."""

from collections.abc import Sequence
from dataclasses import dataclass

from methodologies.messages.findings import Findings, Place, did_you_mean, finding
from tver_pipeline.ingest.input_files import INPUTS, InputFile
from tver_pipeline.ingest.layout.table_files import is_named_after
from tver_pipeline.notation.text import caseless


def root_of(component: str) -> str:
    """The folder of its records, from the project's."""
    return f"{INPUTS}/{component}" if component else INPUTS


@dataclass
class ComponentFiles:
    by_id: dict[str, list[InputFile]]
    findings: Findings


def files_by_component(files: list[InputFile], ids: Sequence[str]) -> ComponentFiles:
    """Each has its own folder, and all read a table of corrections that lies beside those folders."""
    if list(ids) == [""]:
        return ComponentFiles({"": files}, Findings())
    by_id: dict[str, list[InputFile]] = {name: [] for name in ids}
    known = {caseless(name): name for name in ids}
    strays: list[Place] = []
    for file in files:
        folder, inside, _ = file.within_root.partition("/")
        if inside and (name := known.get(caseless(folder))):
            by_id[name].append(
                InputFile(file.name, file.location, file.size, file.digest, root_of(folder), facts=file.facts)
            )
        elif is_named_after(file, "corrections"):
            for own in by_id.values():
                own.append(file)
        else:
            strays.append(Place(file.name, value=did_you_mean(folder, ids) if inside and len(strays) < 5 else ""))
    return ComponentFiles(by_id, Findings([finding("unclaimed-file/component", *strays)] if strays else []))
