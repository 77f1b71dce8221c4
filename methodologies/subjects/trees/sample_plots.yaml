parameters:
  sampled_min:
    {value: 0.01, unit: "", meaning: Share of each stratum that is enough to sample, range: [0, 1],
     source: &tool TGO's conditions for tree plots, standing: published,
     looser: lower}
  plots_min:
    {value: 3, unit: "", meaning: Large plots that are enough in a stratum, range: [1, 100],
     source: *tool, standing: published,
     looser: lower}
  plot_size_min:
    {value: 1, unit: rai, meaning: Size of a large plot, range: [0, 100], source: *tool, standing: published,
     looser: lower}
  CV_max:
    {value: 0.25, unit: "", meaning: Largest coefficient of variation among large plots, range: [0, 1],
     source: *tool, standing: published,
     looser: higher}
  precision_max:
    {value: 0.10, unit: "", meaning: Precision that is enough, range: [0, 1], source: *tool, standing: published,
     looser: higher}
