"""Reads YAML as text with line numbers. Nothing is sniffed: `007` and `2567-02-29` stay as written."""

from dataclasses import dataclass, field
from typing import Any

import yaml

from methodologies.messages.findings import DataError, Findings, Place, finding, refusal
from tver_pipeline import limits
from tver_pipeline.workspace.folders import SETTINGS_FILE

Path = tuple[str | int, ...]
CHOOSE = "<choose>"  # what a proposed entry leaves for the user
_MOST_NODES = 100_000  # aliases can multiply a small file
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass
class YamlDocument:
    """`data` is dicts, lists and strings; a key with no value is left out."""

    file: str = SETTINGS_FILE
    data: Any = None
    lines: dict[Path, int] = field(default_factory=dict)
    findings: Findings = field(default_factory=Findings)

    def place(self, path: Path) -> Place:
        """The line of that key, or of the nearest one above it."""
        known = next((path[:size] for size in range(len(path), 0, -1) if path[:size] in self.lines), ())
        return Place(self.file, self.lines.get(known), ".".join(p for p in path if isinstance(p, str)))

    def fault(self, path: Path, key: str, /, **arguments: Any) -> None:
        self.findings.append(finding(key, self.place(path), **arguments))

    def refusal(self, key: str, line: int | None = None, /, **arguments: Any) -> DataError:
        return refusal(key, Place(self.file, line), file=self.file, **arguments)

    def _left_to_choose(self, path: Path) -> None:
        self.fault(path, "left-to-choose", mark=CHOOSE)

    def _plain(self, node: yaml.Node, path: Path) -> Any:
        if len(self.lines) > _MOST_NODES or len(path) > limits.YAML_DEPTH:
            raise self.refusal("unreadable-settings/aliases")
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
                self.fault((*path, key), "key-twice/setting", key=key)
            elif (value := self._plain(value_node, (*path, key))) is not None or path:
                found[key] = value
        return found


def read_document(content: bytes, file: str = SETTINGS_FILE) -> YamlDocument:
    document = YamlDocument(file)
    if len(content) > limits.YAML_BYTES:
        raise document.refusal("unreadable-settings/size", limit=limits.YAML_BYTES)
    text = _decoded(content, document)
    try:
        _refuse_deep_nesting(text, document)
        root = yaml.compose(text, _Loader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        reason = getattr(error, "problem", None) or "?"
        raise document.refusal("unreadable-settings/syntax", mark and mark.line + 1, reason=reason) from None
    if not isinstance(root, yaml.MappingNode):
        raise document.refusal("unreadable-settings/empty")
    document.data = document._plain(root, ())
    return document


def _decoded(content: bytes, document: YamlDocument) -> str:
    for encoding in ["utf-16"] if content[:2] in (b"\xff\xfe", b"\xfe\xff") else ["utf-8-sig", "cp874"]:
        try:
            return content.decode(encoding)
        except UnicodeError:
            continue
    raise document.refusal("unreadable-settings/encoding")


def _refuse_deep_nesting(text: str, document: YamlDocument) -> None:
    depth = 0
    for event in yaml.parse(text, _Loader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > limits.YAML_DEPTH:
            line = event.start_mark.line + 1 if event.start_mark else None
            raise document.refusal("unreadable-settings/depth", line, limit=limits.YAML_DEPTH)
