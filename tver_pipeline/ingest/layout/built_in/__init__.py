"""Layouts of known exports. Each YAML file here lists the forms of one: an entry, and the headers that identify it."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tver_pipeline.workspace.document import read_document
from tver_pipeline.workspace.entries import Entry
from tver_pipeline.workspace.validation import Strict, Text


class Form(Strict):
    identified_by: list[Text]
    meter: dict[str, list[Text]] = {}  # what the meter that it feeds must be, by the columns of `meters`
    entry: Entry


class _LayoutFile(Strict):
    title: Text
    rests_on: Text  # a real file, or a described layout
    forms: list[Form]


@dataclass(frozen=True)
class Layout:
    name: str
    title: str
    rests_on: str
    forms: list[Form]

    @property
    def table(self) -> str | None:
        return self.forms[0].entry.table


@cache
def layouts() -> dict[str, Layout]:
    files = {path.stem: read_document(path.read_bytes(), path.name) for path in Path(__file__).parent.glob("*.yaml")}
    return {name: Layout(name, **dict(_LayoutFile.model_validate(files[name].data))) for name in sorted(files)}


def replaced(form: Form, entry: Entry) -> Entry:
    """The form's entry, with each key that the user's gives, and each column, in place of its own."""
    kept = {key: getattr(form.entry, key) for key in form.entry.model_fields_set - entry.model_fields_set}
    columns = dict(form.entry.columns)
    for name, given in entry.columns.items():
        amended = {key: getattr(given, key) for key in given.model_fields_set}
        columns[name] = columns[name].model_copy(update=amended) if name in columns and not given.origins else given
    return entry.model_copy(update=kept | {"columns": columns})
