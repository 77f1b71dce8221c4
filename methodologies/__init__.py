"""What TGO says: equations, defaults and tables. Pure: no user files, no Dagster."""

FIGURES = (
    "baseline_emissions",
    "project_emissions",
    "baseline_removals",
    "project_removals",
    "leakage",
    "deduction",
    "net",
    "credits",
)
