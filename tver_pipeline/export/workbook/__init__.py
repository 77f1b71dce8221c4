"""calculation.xlsx, whose formulas are the equations."""
