"""Reads a DataFrame's columns as plain arrays. In a small table, making a Series costs far more than using it."""

from typing import Any

import numpy as np
import pandas as pd

Columns = dict[str, Any]  # numpy arrays, and categoricals for text


def columns_of(frame: pd.DataFrame) -> Columns:
    arrays = zip(frame.columns.tolist(), frame._iter_column_arrays(), strict=True)
    return {name: data if isinstance(data, pd.Categorical) else np.asarray(data) for name, data in arrays}
