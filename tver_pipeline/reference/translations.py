"""Brings th.po up to date with every text that can be shown in Thai: `make translations`."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, pofile

import methodologies
from methodologies import registry
from methodologies.core import Standing
from methodologies.messages.language import THAI_MESSAGES, term
from methodologies.messages.rules import rules
from methodologies.subjects.common.corrections import corrections

_ROOT = Path(methodologies.__file__).parents[1]


def _templates() -> Iterator[str]:
    yield from (text for rule in rules().values() for text in (rule.message, rule.cure))
    for path in (
        path for name in ("methodologies", "tver_pipeline", "assets") for path in (_ROOT / name).rglob("*.py")
    ):
        for call in (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call)):
            if ast.unparse(call.func).rpartition(".")[2] in ("phrase", "term", "words") and call.args:
                choices = [first.body, first.orelse] if isinstance(first := call.args[0], ast.IfExp) else [first]
                yield from (str(each.value) for each in choices if isinstance(each, ast.Constant))


def _terms() -> Iterator[str]:
    """Words that come from declarations, and from the report's page."""
    page = "".join(path.read_text(encoding="utf-8") for path in _ROOT.glob("tver_pipeline/export/report/*.html"))
    yield from re.findall(r'"([^"]+)"\)?\|t\b', page)
    yield from re.findall(r'(?:standing\(|heading\(|if condition.tested else |chart_section\("\w+", )"([^"]+)"', page)
    yield from (*Standing, "stated", "baseline", "project", "build", *corrections["action"].codes)
    for methodology in map(registry.named, registry.NAMES):
        yield methodology.conditions_missing
        yield from (option.meaning for option in methodology.options.values() if option.required)
        for _, model in methodology.variants():
            tree = model.tree
            yield from (each.meaning for each in tree.equations.values())
            yield from (each.meaning for each in tree.parameters.values())
            yield from (parameter.source for parameter in tree.parameters.values() if parameter.default is None)
            yield from (text for sheet in tree.sheets.values() for text in (sheet.meaning, *sheet.notes.values()))


def messages() -> set[str]:
    """Those with any word of their own."""
    every = {*_templates(), *(term(text).template for text in _terms())}
    return {text for text in every if re.search(r"[a-z]", re.sub(r"(?<!{){\w[^}]*}", "", text))}


def update() -> None:
    with THAI_MESSAGES.open("rb") as file:
        known = pofile.read_po(file)
    catalog = Catalog("th", header_comment=known.header_comment, fuzzy=False)
    for text in messages():
        catalog.add(text, known[text].string if text in known else "").flags.clear()
    with THAI_MESSAGES.open("wb") as file:
        file.write(
            f'{known.header_comment}\nmsgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'.encode()
        )
        pofile.write_po(file, catalog, width=0, omit_header=True, sort_output=True)


if __name__ == "__main__":
    update()
