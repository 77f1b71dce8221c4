"""The figures of a vintage as they would be without something. This is how a correction, an outlier or an
adjustment gets its tonnes.
"""

from collections.abc import Mapping
from typing import Any

from methodologies.core.evaluation import Evaluation
from methodologies.core.expression import Equation
from methodologies.core.rows import Rows


def figures_if(
    figures: Mapping[str, Equation],
    actual: Evaluation,
    *,
    sheets: Mapping[str, Rows] | None = None,
    terms: Mapping[str, Any] | None = None,
) -> dict[str, float]:
    """Calculate the figures again, in tCO2e, with other prepared sheets or other values for some terms."""
    changed = Evaluation(actual.sheets if sheets is None else sheets, actual.parameters, terms)
    return {name: float(changed.value(figure)) for name, figure in figures.items()}
