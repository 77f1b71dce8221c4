"""Every methodology, by name or TGO code. A module is imported only when its methodology is asked for."""

from importlib import import_module

from methodologies.core import Methodology

_FOLDERS = {
    "land": (
        "rice", "mangrove", "perennial-crops", "orchards", "fertilizer", "peatland", "forestation", "redd",
        "large-forestation",
    ),
    "energy": (
        "renewable-grid", "renewable-offgrid", "cogeneration", "thermal-efficiency", "power-plant-efficiency",
    ),
    "waste": ("wastewater", "incineration", "compost", "rdf", "small-digester", "landfill-gas", "swine"),
    "other": ("co2-recovery", "leak-repair"),
}  # fmt: skip
_MODULES = {
    name: f"methodologies.{folder}.{name.replace('-', '_')}" for folder, names in _FOLDERS.items() for name in names
}
NAMES = tuple(_MODULES)


def named(name: str) -> Methodology:
    return import_module(_MODULES[name]).METHODOLOGY


def find(name_or_code: str) -> Methodology | None:
    """Case is set aside, and a code may carry the version that is implemented."""
    wanted = " ".join(name_or_code.lower().split())
    if (name := wanted.replace("_", "-").replace(" ", "-")) in NAMES:
        return named(name)
    for methodology in map(named, NAMES):
        codes = [code.lower() for code in methodology.codes]
        if wanted in codes or wanted in [f"{code} {methodology.version}" for code in codes]:
            return methodology
    return None
