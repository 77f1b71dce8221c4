parameters:
  replicates_min:
    {value: 3, unit: "", meaning: Fewest plots in a stratum and scenario, range: [3, 100],
     source: T-VER-P-METH-13-08 v01, standing: published,
     looser: lower}
  sampling_gap_max:
    {value: 10, unit: days, meaning: Longest wait between samplings without a warning, range: [1, 60],
     source: This tool's choice; it changes no figure, standing: reconstructed,
     looser: higher}
  span_share_min:
    {value: 0.90, unit: "", meaning: Least share of the baseline's sampling span that a project plot covers,
     range: [0.5, 1], source: This tool's guard against stopping early, standing: reconstructed,
     looser: lower}
  R2_low:
    {value: 0.7, unit: "", meaning: A closure's fit is flagged below this, range: [0, 1],
     source: This tool's choice; it changes no figure, standing: reconstructed,
     looser: lower}
