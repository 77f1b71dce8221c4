"""DISPLACE: carbon lost where displaced farming cleared land outside the project."""

from methodologies.core import Rows, Standing, Vintage, defaults, equation, sheet, stated_or, total
from methodologies.subjects.common.gases import CO2_PER_C
from methodologies.subjects.displacement.tables import displacement

p = defaults(__file__)


@sheet("displaced", "Land cleared outside the project", reads=(displacement,), labels=("date",))
def cleared(vintage: Vintage) -> Rows:
    return Rows.of(displacement, vintage.dated(displacement))


trees = p.dead_matter_factor * cleared.tree_biomass_t_per_rai * (1 + p.R_displaced_tree)
shrubs = stated_or(cleared.shrub_biomass_t_per_rai, 0) * (1 + p.R_displaced_shrub)
C_lost = equation(
    "C_displaced",
    "tC",
    "Carbon lost on the cleared land",
    cleared.area_rai * ((trees + shrubs) * p.CF_displaced + stated_or(cleared.soil_loss_tc_per_rai, 0)),
)
DISPLACE = equation(
    "DISPLACE",
    "tCO2e",
    "Displaced farming",
    CO2_PER_C * total(C_lost),
    section="CDM AR-TOOL15, the parent of TVER-TOOL-01-06",
    standing=Standing.RECONSTRUCTED,
)
