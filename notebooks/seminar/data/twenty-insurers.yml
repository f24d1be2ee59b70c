source: Zimmerman, "Consequences of Underreserving", 1986 Casualty Loss Reserve Seminar, session 6G, Tables
  1 to 3 (20 insurers)
units: Millions of dollars
reestimates:
- [22451, 23197, 24330, 25062, 25915, 26379, 26843, 27454, 28111, 28794]
- [11969, 11495, 11626, 11623, 11664, 11651, 11624, 11616, 11663, null]
- [13236, 12807, 13041, 12881, 12856, 12745, 12739, 12778, null, null]
- [14824, 14507, 14796, 14565, 14463, 14417, 14437, null, null, null]
- [16443, 16162, 16290, 15977, 15930, 16058, null, null, null, null]
- [17773, 17448, 17299, 17254, 17478, null, null, null, null, null]
- [18338, 18415, 18745, 19184, null, null, null, null, null, null]
- [20332, 20688, 21821, null, null, null, null, null, null, null]
- [22802, 23892, null, null, null, null, null, null, null, null]
- [26861, null, null, null, null, null, null, null, null, null]
balance:
  origins: [1976, 1977, 1978, 1979, 1980, 1981, 1982, 1983, 1984, 1985]
  values: [3804, 988, 1209, 1690, 2292, 3456, 5438, 8464, 14072, 26861]
deficiency:
  origins: [1976, 1977, 1978, 1979, 1980, 1981, 1982, 1983, 1984, 1985]
  values: [1600, 0, 0, 0, -50, -100, 500, 600, 1600, 1300]
printed:
  booked: [746, 659, 434, 768, 353, -1, -14, 1190, 3802]
