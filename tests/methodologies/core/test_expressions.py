"""One tree gives the number, the printed equation and the formula."""

import math

import pandas as pd
import pytest

from methodologies import registry
from methodologies.core import (
    Parameter,
    Rows,
    Sheet,
    Standing,
    equation,
    if_any,
    mean,
    r_squared,
    slope,
    stdev,
    student_t,
    total,
)
from methodologies.core.evaluation import Evaluation
from methodologies.core.printing import formula, printed
from methodologies.core.trace import Trace
from methodologies.core.tree import Tree
from tver_pipeline.warehouse.stored_tree import tree_as_data, tree_from_data

plots = Sheet("plots", "")
stems = Sheet("stems", "", links={"plot": plots})
k = Parameter("k", "", "", 2, "", Standing.PUBLISHED)
ROWS = {
    "plots": Rows(pd.DataFrame({"area": [10.0, 20.0, 5.0]})),
    "stems": Rows(pd.DataFrame({"plot": [0, 0, 0, 1], "x": [1.0, 2, 3, 4], "y": [2.0, 4, 9, math.nan]})),
}


def value(expr, k=2):
    return Evaluation(ROWS, {"k": k}).value(expr)


def test_one_definition_in_three_forms():
    expr = (1 + stems.x * k) ** 2 / (plots.area - (stems.x - 1))
    assert value(expr).tolist() == pytest.approx([9 / 10, 25 / 9, 49 / 8, 81 / 17])
    assert printed(expr) == "(1 + x × k)^2 / (area − (x − 1))"
    assert formula(expr, lambda node: printed(node).upper()) == "(1+X*K)^2/(AREA-(X-1))"


def test_statistics_for_each_parent():
    assert value(total(stems.x, plots)).tolist() == [6, 4, 0]
    assert value(mean(stems.x, plots))[0] == 2
    assert value(stdev(stems.x, plots))[0] == 1
    assert value(slope(stems.y, stems.x, plots))[0] == 3.5
    assert value(r_squared(stems.y, stems.x, plots))[0] == pytest.approx(49 / 52)
    assert value(student_t(0.95, 2)) == pytest.approx(2.920, abs=5e-4)  # any printed table of t


def test_an_empty_cell_spoils_a_sum_and_is_never_zero():
    assert math.isnan(value(total(stems.y)))
    assert math.isnan(value(k * 0, k=None))


def test_a_trace_follows_only_the_branches_taken():
    evaluation = Evaluation(ROWS, {"k": None})
    assert not Trace(evaluation, [if_any(total(stems.x) - 10, k)]).parameters
    assert list(Trace(evaluation, [if_any(total(stems.x), k)]).parameters) == ["k"]


def test_two_terms_cannot_share_a_symbol():
    with pytest.raises(ValueError, match="both called A"):
        Tree({"net": equation("net", "", "", equation("A", "", "", 1) + equation("A", "", "", 2))})


@pytest.mark.parametrize("name", registry.NAMES)
def test_every_variant_has_sourced_defaults_in_range_and_survives_storage(name):
    for _, model in registry.named(name).variants():
        for parameter in model.tree.parameters.values():
            assert parameter.source
            assert parameter.default is None or parameter.minimum <= parameter.default <= parameter.maximum
        restored = tree_from_data(tree_as_data(model.tree))
        assert [printed(t.body) for t in restored.equations.values()] == [
            printed(t.body) for t in model.tree.equations.values()
        ]


def test_a_methodology_is_found_by_name_or_code():
    assert len(registry.NAMES) == 23
    assert registry.find("t-ver-p-meth-13-08 v01").name == "rice"
    assert registry.find("T-VER-METH-FOR-02").name == "redd"
    assert registry.find("T-VER-P-METH-13-08 v09") is None
