"""The polygons of the land in a vintage. No figure rests on them: they are evidence for the stated areas."""

import numpy as np
import pandas as pd

from methodologies.core import Rows, Vintage, equation, sheet, total
from methodologies.core.days import day_number
from methodologies.subjects.boundaries.tables import boundaries, mapped_land


@sheet("polygons", "The polygons of land in use", reads=(boundaries,), labels=("land",))
def polygons(vintage: Vintage) -> Rows:
    if vintage.records[boundaries].empty:
        return Rows(pd.DataFrame({"land": pd.Categorical([]), "area_rai": np.empty(0)}))
    mapped, window = mapped_land(vintage.records), vintage.window
    uses = mapped.uses
    in_use = uses.land[(uses["first"] <= day_number(window.end)) & (uses["last"] >= day_number(window.start))]
    chosen = np.isin(mapped.land, in_use)
    return Rows.of(boundaries, mapped.polygons[["area_rai"]][chosen].assign(land=uses.id[mapped.land[chosen]].array))


A_mapped = equation("A_mapped", "rai", "Area of the polygons of land in use", total(polygons.area_rai))
