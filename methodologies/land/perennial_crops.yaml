name: perennial-crops
title: Carbon storage and lower emissions in perennial crops
thai: การกักเก็บคาร์บอนและการลดการปล่อยก๊าซเรือนกระจกในการปลูกพืชเกษตรยืนต้น
codes: [T-VER-S-METH-13-06]
version: v03
standing: published
term_years: 7
includes: [subjects/fertilizer/crop_inputs, subjects/growth/stocks]
