source: 1986 Casualty Loss Reserve Seminar, Schedule P handout (Part 1B of a 1974 statement)
units: Dollars
premium:
  origins: [1972, 1973, 1974]
  values: [7921915, 7765704, 6684873]
paid:
  origins: [1972, 1973, 1974]
  values: [2581898, 2135597, 935593]
case_basis:
  origins: [1972, 1973, 1974]
  values: [2175588, 3100428, 3080404]
older_years: 5171271
printed:
  remainder: [2171251, 2523825, 3075330]
  total_reserve: 13527691
