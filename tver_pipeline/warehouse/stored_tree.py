"""An expression tree as JSON, so that a build is explained by the equations that made it, in any later release."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from methodologies.core.expression import (
    Aggregate,
    Cell,
    Choice,
    Constant,
    Equation,
    Expr,
    Operation,
    Parameter,
    Sheet,
    Standing,
    Via,
)
from methodologies.core.parameter import Lookup, ParameterTable
from methodologies.core.tree import Tree

_KINDS: dict[str, Any] = {
    kind.__name__: kind
    for kind in (Aggregate, Cell, Choice, Constant, Equation, Lookup, Operation, Parameter, ParameterTable, Sheet, Via)
}
_ONLY_FOR_BUILDING = ("checks", "prepare", "reads")


def tree_as_data(tree: Tree) -> dict[str, Any]:
    """A list of nodes, each after those that it refers to by their place in the list."""
    nodes: list[dict[str, Any]] = []
    places: dict[int, int] = {}

    def plain(value: Any) -> Any:
        if isinstance(value, Expr | Sheet | ParameterTable):
            if id(value) not in places:
                names = [field.name for field in fields(value) if field.name not in _ONLY_FOR_BUILDING]  # type: ignore[arg-type]
                nodes.append({"kind": type(value).__name__, **{name: plain(getattr(value, name)) for name in names}})
                places[id(value)] = len(nodes) - 1
            return {"node": places[id(value)]}
        if isinstance(value, Mapping):
            return {"entries": {key: plain(item) for key, item in value.items()}}
        return [plain(item) for item in value] if isinstance(value, tuple) else value

    return {"figures": plain(tree.figures), "shown": plain(tree.shown), "nodes": nodes}


def tree_from_data(data: Mapping[str, Any]) -> Tree:
    nodes: list[Any] = []

    def restored(value: Any) -> Any:
        if isinstance(value, dict):
            return nodes[value["node"]] if "node" in value else {k: restored(v) for k, v in value["entries"].items()}
        return tuple(map(restored, value)) if isinstance(value, list) else value

    for node in data["nodes"]:
        values = {
            name: Standing(v) if name == "standing" else restored(v) for name, v in node.items() if name != "kind"
        }
        nodes.append(_KINDS[node["kind"]](**values))
    return Tree(restored(data["figures"]), restored(data["shown"]))
