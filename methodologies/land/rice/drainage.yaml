parameters:
  dry_level:
    {value: -10, unit: cm, meaning: A dry spell counts from this water level, range: [-50, -1],
     source: "T-VER-P-METH-13-08 v01, which asks for 10–15 cm below the surface", standing: published,
     looser: higher}
  dry_spells_min:
    {value: 2, unit: "", meaning: Dry spells that make multiple drainage, range: [2, 20],
     source: IPCC 2019 vol. 4 table 5.12, standing: published,
     looser: lower}
  final_drain_days:
    {value: 14, unit: days, meaning: Days before harvest in which drainage is no evidence, range: [0, 60],
     source: "This tool's choice, so that the drainage for harvest does not count", standing: reconstructed,
     looser: lower}
