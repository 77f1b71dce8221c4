name: orchards
title: Carbon storage and lower emissions in orchards
thai: การกักเก็บคาร์บอนและการลดการปล่อยก๊าซเรือนกระจกในสวนผลไม้
codes: [T-VER-METH-AGR-02]
standing: reconstructed
term_years: 7
includes: [subjects/fertilizer/crop_inputs, subjects/growth/stocks]
decisions:
  - The sources do not print this methodology's equations, so it uses those of perennial-crops.
