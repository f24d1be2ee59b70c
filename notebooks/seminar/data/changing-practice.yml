source: 1986 Casualty Loss Reserve Seminar, Common Pitfalls in Reserve Analysis (Sherman), Exhibits 6
  to 9
units: Thousands of dollars
paid:
  origins: [1976, 1977, 1978, 1979, 1980]
  ages: [12, 24, 36, 48, 60]
  values:
  - [5000, 9000, 12600, 13100, 15100]
  - [5800, 10300, 14500, 19200]
  - [6700, 11800, 18800]
  - [7700, 13600]
  - [8900]
reported:
  origins: [1976, 1977, 1978, 1979, 1980]
  ages: [12, 24, 36, 48, 60]
  values:
  - [8100, 15500, 16700, 17200, 17200]
  - [10000, 19300, 27100, 25700]
  - [12400, 38100, 37400]
  - [23700, 51000]
  - [31400]
average_case:
  origins: [1976, 1977, 1978, 1979, 1980]
  ages: [12, 24, 36, 48, 60]
  values:
  - [450, 1500, 2000, null, null]
  - [500, 1700, 4600, null]
  - [560, 3900, 5300]
  - [1300, 4500]
  - [1500]
closed_share:
  origins: [1976, 1977, 1978, 1979, 1980]
  ages: [12, 24, 36, 48, 60]
  values:
  - [0.42, 0.67, 0.852, 0.943, 0.993]
  - [0.395, 0.653, 0.831, 0.932]
  - [0.372, 0.621, 0.814]
  - [0.344, 0.599]
  - [0.313]
paid_tail: 1.157
adjusted_paid_tail: 1.151
printed:
  case_adjusted_ultimate: [17200, 25700, 33211, 43658, 55372]
  paid_ultimate: [17471, 25613, 24644, 31454, 36563]
  settlement_adjusted_ultimate: [17150, 25525, 30341, 34460, 49680]
