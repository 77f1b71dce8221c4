"""The vocabulary in which methodologies are written."""

from methodologies.core.expression import Equation, Expr, Operand, Standing, equation
from methodologies.core.methodology import Check, Methodology, Model, Option, Settings, Source, check
from methodologies.core.parameter import Parameter, ParameterTable, defaults
from methodologies.core.sheet import Rows, Sheet, sheet
from methodologies.core.vintage import Outcome, Records, Vintage
from methodologies.core.vocabulary import (
    absolute,
    cases,
    choose,
    count,
    floor,
    given,
    greatest,
    if_any,
    largest,
    least,
    ln,
    mean,
    r_squared,
    rounded,
    slope,
    sqrt,
    stated_or,
    stdev,
    student_t,
    sum_of,
    total,
    when,
)
from methodologies.core.window import Window

__all__ = [
    "Check", "Equation", "Expr", "Methodology", "Model", "Operand", "Option", "Outcome", "Parameter",
    "ParameterTable", "Records", "Rows", "Settings", "Sheet", "Source", "Standing", "Vintage", "Window",
    "absolute", "cases", "check", "choose", "count", "defaults", "equation", "floor", "given", "greatest",
    "if_any", "largest", "least", "ln", "mean", "r_squared", "rounded", "sheet", "slope", "sqrt", "stated_or",
    "stdev", "student_t", "sum_of", "total", "when",
]  # fmt: skip
