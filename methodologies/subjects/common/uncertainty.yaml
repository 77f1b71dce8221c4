parameters:
  confidence:
    {value: 0.95, meaning: One-sided probability of Student's t (a 90% interval), unit: "", range: [0.75, 0.999],
     source: T-VER-P-METH-13-08 section 8; CDM AR-TOOL14, standing: published}
