source: Steeneck, "Actuarial Note on Workmen's Compensation Loss Reserves - 25 Years Later", CAS Forum
  Summer 1996, Charts 1 and 12 to 14
units: Dollars
injuries:
  labels: [fatal, permanent total, permanent partial, temporary total, medical only]
  frequency: [5, 20, 750, 1480, 7102]
  indemnity: [115000, 186000, 24000, 2000, 0]
  medical: [3000, 135350, 4071, 1161, 1976]
survivors: [10, 9, 8, 7, 6, 5, 4, 3, 2, 1]
printed:
  level: [550000, 190000, 300000, 60000, 0]
  rising: [641200, 190000, 326000, 120300, 4900]
