"""How much of a confidence interval is given up."""

from methodologies.core import Expr, ParameterTable, cases, defaults, rounded, student_t

confidence = defaults(__file__).confidence


def t_value(freedom: Expr) -> Expr:
    return student_t(confidence, freedom)


def share_given_up(U: Expr, limits: ParameterTable, shares: ParameterTable) -> Expr:
    """The share of the first band whose limit U does not pass. U is rounded, so that 0.3 is not above 0.3."""
    bands = ((rounded(U, 9) <= limit, shares[band]) for band, limit in limits.entries.items())
    return cases(*bands, otherwise=shares["above"])
