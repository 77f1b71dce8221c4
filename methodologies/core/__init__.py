"""The vocabulary in which methodologies are written."""

from methodologies.core.expression import Check, Equation, Expr, Operand, Parameter, Sheet, Standing, equation
from methodologies.core.methodology import Methodology, Model, Option, Settings, Source
from methodologies.core.outcome import Outcome, check
from methodologies.core.parameter import ParameterTable, defaults
from methodologies.core.records import Records
from methodologies.core.rows import Rows
from methodologies.core.sheet import sheet
from methodologies.core.vintage import Vintage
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
