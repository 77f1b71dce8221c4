"""Balance: one amount against what another allows, such as output against the energy of its fuel."""

from collections.abc import Iterator

import numpy as np

from methodologies.core import Check, Expr, Operand, Outcome
from methodologies.core.expression import aligned
from methodologies.messages.findings import cell_text
from methodologies.messages.language import phrase
from methodologies.messages.rules import threshold


def balance(amount: Operand, limit: Operand, *keys: str) -> Check:
    """Tells the first of the rules whose threshold `times` the amount is over, in times its limit.

    With a value for each row of a sheet, the finding names the input rows. Its templates may use `year`, and with one
    value `amount`, `limit` and `ratio`.
    """
    terms, sheet = aligned((amount, limit))

    def judge(outcome: Outcome) -> None:
        year = outcome.window.start.year
        for key, found, amounts, limits in _exceeded(outcome, terms, keys):
            if sheet is None:
                ratio = amounts[0] / limits[0] if limits[0] else np.inf
                outcome.findings.add(key, amount=amounts[0], limit=limits[0], ratio=ratio, year=year)
                continue
            names = outcome.rows(sheet).iloc[found][list(sheet.labels)].itertuples(index=False)
            remarks = (
                phrase("{name}: {amount:,.6g}, against {limit:,.6g}", name=_named(name), amount=a, limit=b)
                for name, a, b in zip(names, amounts, limits, strict=True)
            )
            outcome.findings.add(key, outcome.input_rows(sheet, found), values=remarks, year=year)

    return Check(judge, terms)


def _named(labels: tuple[object, ...]) -> str:
    return " ".join(cell_text(label) for label in labels if label == label)


def _exceeded(
    outcome: Outcome, terms: tuple[Expr, ...], keys: tuple[str, ...]
) -> Iterator[tuple[str, np.ndarray, np.ndarray, np.ndarray]]:
    amounts, limits = np.broadcast_arrays(*(np.atleast_1d(outcome.value(term)) for term in terms))
    untold = np.ones(len(amounts), bool)
    for key in keys:
        over = untold & (amounts > threshold(key, "times") * limits * (1 + 1e-9))
        untold &= ~over
        if over.any():
            yield key, np.flatnonzero(over), amounts[over], limits[over]
