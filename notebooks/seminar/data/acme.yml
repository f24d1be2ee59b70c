source: Anderson, 1986 Casualty Loss Reserve Seminar, session 3H/4D, Exhibits 3 to 5 (Acme Mutual)
paid:
  origins: [1979, 1980, 1981, 1982, 1983, 1984, 1985]
  ages: [12, 24, 36, 48, 60]
  values:
  - [null, null, null, 2400, 3600]
  - [null, null, 4200, 8900, 12600]
  - [null, 3400, 9200, 15900, 20300]
  - [2300, 6700, 17600, 37600]
  - [3100, 14300, 19400]
  - [3900, 19900]
  - [5200]
units: Thousands of dollars
printed:
  by_case: [22623, 37600, 50803, 61684, 75015]
  by_reported: [22781, 38202, 51216, 63704, 77261]
case:
  origins: [1979, 1980, 1981, 1982, 1983, 1984, 1985]
  ages: [12, 24, 36, 48, 60]
  values:
  - [null, null, null, 1300, 100]
  - [null, null, 8300, 4300, 700]
  - [null, 13700, 12200, 6500, 2300]
  - [22000, 21700, 18200, 0]
  - [30800, 27400, 28600]
  - [38700, 30300]
  - [45100]
