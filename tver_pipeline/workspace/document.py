"""Reads YAML as text with line numbers. Nothing is sniffed: `007` and `2567-02-29` stay as written."""

from dataclasses import dataclass, field
from typing import Any

import yaml

from methodologies.findings import DataError, Finding, Findings, Place, Severity
from tver_pipeline import limits
from tver_pipeline.workspace.folders import SETTINGS_FILE

Path = tuple[str | int, ...]
CHOOSE = "<choose>"  # what a proposed entry leaves for the user
_MOST_NODES = 100_000  # aliases can multiply a small file
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass
class Document:
    """`data` is dicts, lists and strings; a key with no value is left out."""

    file: str = SETTINGS_FILE
    data: Any = None
    lines: dict[Path, int] = field(default_factory=dict)
    findings: Findings = field(default_factory=Findings)

    def place(self, path: Path) -> Place:
        """The line of that key, or of the nearest one above it."""
        known = next((path[:size] for size in range(len(path), 0, -1) if path[:size] in self.lines), ())
        return Place(self.file, self.lines.get(known), ".".join(p for p in path if isinstance(p, str)))

    def fault(self, path: Path, rule: str, message: str, cure: str = "", severity: Severity = "error") -> None:
        self.findings.append(Finding(severity, rule, message, cure, (self.place(path),)))

    def refusal(self, reason: str, cure: str, line: int | None = None) -> DataError:
        message = f"{self.file} cannot be read: {reason}"
        return DataError(Finding("error", "unreadable-settings", message, cure, (Place(self.file, line),)))

    def _left_to_choose(self, path: Path) -> None:
        self.fault(path, "left-to-choose", f"{CHOOSE} is still to be filled in", "The comment beside it says how.")

    def _plain(self, node: yaml.Node, path: Path) -> Any:
        if len(self.lines) > _MOST_NODES or len(path) > limits.YAML_DEPTH:
            raise self.refusal("it is too large once its aliases are followed", "Write the values out.")
        if isinstance(node, yaml.ScalarNode):
            if node.value == CHOOSE:
                self._left_to_choose(path)
            return None if node.tag.endswith(":null") else node.value
        if isinstance(node, yaml.SequenceNode):
            self.lines.update({(*path, i): item.start_mark.line + 1 for i, item in enumerate(node.value)})
            return [self._plain(item, (*path, i)) for i, item in enumerate(node.value)]
        found = {}
        for key_node, value_node in node.value:
            key = key_node.value if isinstance(key_node, yaml.ScalarNode) else "?"
            if key == CHOOSE:
                self.lines[(*path, key)] = key_node.start_mark.line + 1
                self._left_to_choose((*path, key))
                continue
            repeated = (*path, key) in self.lines
            self.lines[(*path, key)] = key_node.start_mark.line + 1
            if repeated:
                self.fault((*path, key), "key-twice", f"`{key}` stands twice", "Keep one of them.")
            elif (value := self._plain(value_node, (*path, key))) is not None or path:
                found[key] = value
        return found


def read_document(content: bytes, file: str = SETTINGS_FILE) -> Document:
    document = Document(file)
    if len(content) > limits.YAML_BYTES:
        raise document.refusal(f"it is over the limit of {limits.YAML_BYTES:,} bytes", "Records belong in inputs/.")
    text = _decoded(content, document)
    try:
        _refuse_deep_nesting(text, document)
        root = yaml.compose(text, _Loader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cure = "Indent with spaces, put a space after each colon, and quote text that holds a colon, a comma, * or [ ]."
        raise document.refusal(
            getattr(error, "problem", None) or "it is not YAML", cure, mark and mark.line + 1
        ) from None
    if not isinstance(root, yaml.MappingNode):
        raise document.refusal("it holds no `key: value` lines", "Start from the file that `tver init` writes.")
    document.data = document._plain(root, ())
    return document


def _decoded(content: bytes, document: Document) -> str:
    for encoding in ["utf-16"] if content[:2] in (b"\xff\xfe", b"\xfe\xff") else ["utf-8-sig", "cp874"]:
        try:
            return content.decode(encoding)
        except UnicodeError:
            continue
    raise document.refusal("its encoding is not known", "Save it as UTF-8.")


def _refuse_deep_nesting(text: str, document: Document) -> None:
    depth = 0
    for event in yaml.parse(text, _Loader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > limits.YAML_DEPTH:
            line = event.start_mark.line + 1 if event.start_mark else None
            raise document.refusal(
                f"it is nested past the limit of {limits.YAML_DEPTH} levels", "Close the brackets.", line
            )
