parameters:
  fuel_fall_max:
    {value: 0.30, unit: "", meaning: Largest fall in fuel per output without a warning, range: [0, 1],
     source: This tool's test of the condition; it changes no figure, standing: reconstructed,
     looser: higher}
