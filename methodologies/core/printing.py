"""Writes an expression as text: for a reader, or as a spreadsheet formula."""

from collections.abc import Callable

from methodologies.core.expression import Aggregate, Cell, Choice, Constant, Equation, Expr, Operation, Parameter, Via
from methodologies.core.operators import AGGREGATES, ATOM, COMPARISON, OPERATIONS, POWER
from methodologies.core.parameter import Lookup

Substitute = Callable[[Expr], str | None]


def printed(expr: Expr, substitute: Substitute = lambda _: None) -> str:
    """In symbols, down to the named terms. `substitute` may give other text for a node, such as its value."""
    return _Printer(substitute).write(expr)[0]


def formula(expr: Expr, refer: Callable[[Expr], str]) -> str:
    """As a formula without its `=`. `refer` writes each node that lives in other cells.

    Those are all the nodes but constants, operations and choices. Its text must need no brackets.
    """
    return _FormulaWriter(refer).write(expr)[0]


def number(value: float) -> str:
    """A constant with every digit that it has, and no more."""
    return repr(float(value)).removesuffix(".0").replace("e-0", "e-")


class _ExpressionWriter:
    excel = False

    def write(self, expr: Expr) -> tuple[str, int]:
        """The text, and how tightly it binds."""
        raise NotImplementedError

    def constant(self, value: float | str) -> tuple[str, int]:
        if isinstance(value, str):
            return '"' + value.replace('"', '""') + '"' if self.excel else value, ATOM
        return number(value), ATOM if value >= 0 else COMPARISON

    def operation(self, expr: Operation) -> tuple[str, int]:
        word = OPERATIONS[expr.word]
        parts = []
        for position, operand in enumerate(expr.operands):
            text, binding = self.write(operand)
            # a + (b + c) needs no brackets for a reader; a formula keeps them, to round as we do.
            regroups = self.excel or expr.word not in "+*"
            equal_needs_brackets = word.binding == POWER or (position > 0 and regroups)
            loose = binding < word.binding or (binding == word.binding and equal_needs_brackets)
            parts.append(f"({text})" if loose and word.binding != ATOM else text)
        return (word.excel if self.excel else word.printed).format(*parts), word.binding


class _Printer(_ExpressionWriter):
    def __init__(self, substitute: Substitute) -> None:
        self.substitute = substitute

    def write(self, expr: Expr) -> tuple[str, int]:
        if (text := self.substitute(expr)) is not None:
            return text, COMPARISON if text.startswith("-") else ATOM
        match expr:
            case Constant():
                return self.constant(expr.value)
            case Operation():
                return self.operation(expr)
            case Parameter() | Cell():
                return expr.name, ATOM
            case Equation():
                return expr.symbol, ATOM
            case Lookup():
                return f"{expr.table.name}[{self.write(expr.operands[0])[0]}]", ATOM
            case Via():
                return self.via(expr)
            case Aggregate():
                columns = [self.write(operand)[0] for operand in expr.operands]
                return AGGREGATES[expr.word].printed.format(*columns), ATOM
            case Choice():
                parts = [f"{self.write(value)[0]} if {self.write(test)[0]}" for test, value in expr.branches]
                if expr.otherwise is not None:
                    parts.append(f"else {self.write(expr.otherwise)[0]}")
                return "; ".join(parts) if len(parts) == 1 else "{" + "; ".join(parts) + "}", ATOM
        raise TypeError(f"not an expression: {expr!r}")

    def via(self, expr: Via) -> tuple[str, int]:
        text, binding = self.write(expr.operands[0])
        parents = list(expr.sheet.links.values())
        if parents.count(expr.sheet.links[expr.link]) == 1:
            return text, binding
        return f"{text if binding == ATOM else f'({text})'}[{expr.link}]", ATOM


class _FormulaWriter(_ExpressionWriter):
    excel = True

    def __init__(self, refer: Callable[[Expr], str]) -> None:
        self.refer = refer

    def write(self, expr: Expr) -> tuple[str, int]:
        match expr:
            case Constant():
                return self.constant(expr.value)
            case Operation():
                return self.operation(expr)
            case Choice():
                text = "NA()" if expr.otherwise is None else self.write(expr.otherwise)[0]
                for test, value in reversed(expr.branches):
                    text = f"IF({self.write(test)[0]},{self.write(value)[0]},{text})"
                return text, ATOM
        return self.refer(expr), ATOM
