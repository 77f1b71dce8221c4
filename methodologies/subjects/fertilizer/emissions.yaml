parameters:
  Frac_GASF:
    {value: 0.11, meaning: Share of synthetic N that volatilises, unit: "", range: [0, 1],
     source: &indirect IPCC 2019 vol. 4 table 11.3, standing: published}
  Frac_GASM:
    {value: 0.21, meaning: Share of organic N that volatilises, unit: "", range: [0, 1],
     source: *indirect, standing: published}
  EF_ATD:
    {value: 0.010, meaning: N2O from volatilised N, unit: t N2O-N/t N, range: [0, 0.1],
     source: *indirect, standing: published}
  Frac_LEACH:
    {value: 0.24, meaning: Share of N that leaches or runs off, unit: "", range: [0, 1],
     source: *indirect, standing: published}
  EF_LEACH:
    {value: 0.011, meaning: N2O from leached N, unit: t N2O-N/t N, range: [0, 0.1],
     source: *indirect, standing: published}
  N_urea:
    {value: 46, meaning: Nitrogen in urea, unit: "%", range: [1, 47],
     source: The grade 46-0-0, standing: published}
  EF_urea:
    {value: 0.20, meaning: Carbon in urea, unit: tC/t, range: [0, 1],
     source: IPCC 2006 vol. 4 section 11.4, standing: published}
  EF_limestone:
    {value: 0.12, meaning: Carbon in limestone, unit: tC/t, range: [0, 1],
     source: IPCC 2006 vol. 4 section 11.3, standing: published}
  EF_dolomite:
    {value: 0.13, meaning: Carbon in dolomite, unit: tC/t, range: [0, 1],
     source: IPCC 2006 vol. 4 section 11.3, standing: published}
