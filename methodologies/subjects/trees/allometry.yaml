parameters:
  stem_a:
    unit: kg
    meaning: Factor of the stem's (or whole shoot's) power law
    source: &tool T-VER-S-TOOL-01-01 v02
    standing: published
    range: [0, 10]
    values:
      general: 0.0396
      moist_evergreen: 0.0396
      dry_evergreen: 0.0509
      pine_two_needle:
        {value: 0.02141, standing: secondary, source: "The tool prints 0.2141, which makes a stem as dense as stone"}
      pine_three_needle: 0.02698
      rhizophora: 0.05466
      other_mangrove: 0.0449
      bamboo_bong_pa: {value: 0.1466, source: "T-VER-S-TOOL-01-01 v02, as printed, though very low"}
      bamboo_bong_dam: 0.49522
      bamboo_khao_lam: 0.17446
      bamboo_rai: 0.2425
      liana: 0.8622
      mangosteen: 0.2164
      rambutan: 0.0065
      durian: 0.0078
      longkong: 0.0234
      komiyama_2005: {value: 0.251, standing: secondary, source: &komiyama Komiyama and others 2005}
      chave_2014: {value: 0.0673, standing: secondary, source: &chave Chave and others 2014}
  stem_b:
    unit: ""
    meaning: Exponent of the stem's (or whole shoot's) power law
    source: *tool
    standing: published
    range: [0, 5]
    values:
      {general: 0.933, moist_evergreen: 0.9326, dry_evergreen: 0.919, pine_two_needle: 0.9814,
       pine_three_needle: 0.946, rhizophora: 0.945, other_mangrove: 0.9549, bamboo_bong_pa: 0.7187,
       bamboo_bong_dam: 0.8726, bamboo_khao_lam: 1.0437, bamboo_rai: 1.0751, liana: 2.0210, mangosteen: 2.3548,
       rambutan: 3.3102, durian: 2.9605, longkong: 2.7680,
       komiyama_2005: {value: 2.46, standing: secondary, source: *komiyama},
       chave_2014: {value: 0.976, standing: secondary, source: *chave}}
  branch_a:
    {unit: kg, meaning: Factor of the branches' power law, source: *tool, standing: published, range: [0, 10],
     values: {general: 0.00349, moist_evergreen: 0.006003, dry_evergreen: 0.00893, pine_two_needle: 0.00002,
              pine_three_needle: 0.00018, rhizophora: 0.01579, other_mangrove: 0.02412}}
  branch_b:
    {unit: "", meaning: Exponent of the branches' power law, source: *tool, standing: published, range: [0, 5],
     values: {general: 1.030, moist_evergreen: 1.027, dry_evergreen: 0.977, pine_two_needle: 1.4561,
              pine_three_needle: 1.455, rhizophora: 0.9124, other_mangrove: 0.8649}}
  leaf_a:
    {unit: kg, meaning: Factor of the leaves' power law, source: *tool, standing: published, range: [0, 10],
     values: {dry_evergreen: 0.0140, pine_two_needle: 0.00072, pine_three_needle: 0.00072, rhizophora: 0.0678,
              other_mangrove: 0.09422}}
  leaf_b:
    {unit: "", meaning: Exponent of the leaves' power law, source: *tool, standing: published, range: [0, 5],
     values: {dry_evergreen: 0.669, pine_two_needle: 1.0138, pine_three_needle: 1.094, rhizophora: 0.5806,
              other_mangrove: 0.5439}}
  ogawa_leaf_a:
    {value: 28, unit: "", meaning: Wood per leaf in a small tree, range: [1, 100], source: *tool, standing: published}
  ogawa_leaf_b:
    {value: 0.025, unit: 1/kg, meaning: Inverse of the largest leaf mass, range: [0.001, 1], source: *tool,
     standing: published}
  palm_a:
    {value: 6.666, unit: kg, meaning: Constant of the palm equation, range: [0, 100], source: *tool,
     standing: published}
  palm_b:
    {value: 12.826, unit: kg, meaning: Factor of the palm equation, range: [0, 100], source: *tool,
     standing: published}
  root_a:
    {value: 0.199, unit: kg, meaning: Factor of Komiyama's root equation, range: [0, 10], source: *komiyama,
     standing: secondary}
  root_density_b:
    {value: 0.899, unit: "", meaning: Exponent of wood density in Komiyama's root equation, range: [0, 5],
     source: *komiyama, standing: secondary}
  root_b:
    {value: 2.22, unit: "", meaning: Exponent of diameter in Komiyama's root equation, range: [0, 5],
     source: *komiyama, standing: secondary}
  R:
    unit: ""
    meaning: Roots per shoot
    source: *tool
    standing: published
    range: [0, 2]
    values:
      {general: 0.27, moist_evergreen: 0.27, dry_evergreen: 0.27, pine_two_needle: 0.27, pine_three_needle: 0.27,
       rhizophora: 0.48, palm: 0.41, bamboo_bong_pa: 0.27, bamboo_bong_dam: 0.27, bamboo_khao_lam: 0.27,
       bamboo_rai: 0.27, liana: 0.27, mangosteen: 0.27, rambutan: 0.27, durian: 0.27, longkong: 0.27,
       chave_2014: 0.27, other_mangrove: {value: 0.48, standing: unconfirmed, source: Rhizophora's value}}
  CF:
    unit: tC/t
    meaning: Carbon in dry matter
    source: *tool
    standing: published
    range: [0, 1]
    values:
      {general: 0.47, moist_evergreen: 0.47, dry_evergreen: 0.47, pine_two_needle: 0.47, pine_three_needle: 0.47,
       rhizophora: 0.4715, palm: 0.413, bamboo_bong_pa: 0.47, bamboo_bong_dam: 0.47, bamboo_khao_lam: 0.47,
       bamboo_rai: 0.47, liana: 0.47, mangosteen: 0.47, rambutan: 0.47, durian: 0.47, longkong: 0.47,
       komiyama_2005: 0.47, chave_2014: 0.47,
       other_mangrove: {value: 0.4715, standing: unconfirmed, source: Rhizophora's value}}
  height_min:
    {value: 1.30, unit: m, meaning: A stem counts above this height, range: [1, 5], source: *tool,
     standing: published}
  dbh_min:
    {value: 4.5, unit: cm, meaning: A stem is a tree from this diameter, range: [0, 30], source: *tool,
     standing: published}
