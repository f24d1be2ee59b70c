source: Horowitz, "Statutory Examination of Insurance Companies", 1986 Casualty Loss Reserve Seminar,
  session 6E, Exhibits 1, 5 and 6
units: Thousands of dollars
surplus:
  origins: [1974, 1975, 1976, 1977, 1978]
  values: [8548, 6163, 7927, 9363, 11003]
incurred:
- [354113, 357152, 359277, 365147, 370347, 375116]
- [378881, 381759, 388048, 395270, 401852, null]
- [405608, 411386, 419212, 427648, null, null]
- [437499, 445410, 457614, null, null, null]
- [475075, 489277, null, null, null, null]
paid:
  origins: [1969, 1970, 1971, 1972, 1973, 1974, 1975, 1976, 1977, 1978, 1979]
  ages: [12, 24, 36, 48, 60, 72, 84, 96]
  values:
  - [null, null, null, null, null, 2753, 2995, 3173]
  - [null, null, null, null, 2815, 3308, 3648, 3730]
  - [null, null, null, 2632, 3190, 3489, 4120, 4216]
  - [null, null, 1724, 2255, 2888, 3512, 3782, 4104]
  - [null, 1313, 2256, 3145, 4088, 4697, 5129]
  - [346, 1066, 1617, 2378, 3161, 4048]
  - [223, 1121, 1828, 2594, 3314]
  - [527, 1392, 2522, 3823]
  - [483, 1730, 3342]
  - [699, 1858]
  - [266]
reported_at_96:
  origins: [1969, 1970, 1971, 1972]
  values: [3294, 3982, 4384, 4438]
carried:
  origins: [1972, 1973, 1974, 1975, 1976, 1977, 1978, 1979]
  values: [4438, 5440, 4395, 3812, 4770, 6029, 4244, 2080]
printed:
  savings: [100, -238, -507, -924, -2253, -2740, -4141, -1649]
  total_savings: -12352
