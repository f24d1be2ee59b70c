source: 1986 Casualty Loss Reserve Seminar, sessions 1D/2G (Broadie), 4G (Gleeson) and 5G (Weinberger)
compensation:
  source: Broadie, "Federal Income Tax Developments", 1986 Casualty Loss Reserve Seminar, session 1D/2G,
    Exhibit I, Case 1 (workers compensation, 1985 statement)
  accident_years: [1985, 1984, 1983, 1982, 1981, 1980, 1979, 1978, 1977, 1976]
  paid: [121626, 181246, 234992, 230827, 225755, 196796, 222218, 229281, 228341, 226500]
  incurred: [382175, 323019, 339808, 305539, 280228, 233738, 255835, 262114, 256192, 245117]
  rate: 0.07
  printed:
    factor: [0.82407, 0.79729, 0.77643, 0.77754, 0.77976, 0.78834, 0.80482, 0.85266, 0.89377, 0.92265,
      0.95146, 0.96674, 0.96674]
    discounted_unpaid_pct: [56.18, 34.99, 23.95, 19.01, 15.16, 12.46, 10.58, 10.68, 9.72, 7.01, 4.11,
      1.01, 0.0]
physical_damage:
  source: Broadie, "Federal Income Tax Developments", 1986 Casualty Loss Reserve Seminar, session 1D/2G,
    Exhibit II (auto physical damage, 1985 statement)
  paid_in_year: [67795, 9495]
  salvage_in_year: [5513, 4138]
  unpaid: [11739, 578]
  rate: 0.07
  printed:
    factor: [0.9577, 0.93511, 0.96674, 0.96674]
industry:
  source: 1986 Casualty Loss Reserve Seminar transcript, session 4G (Gleeson), Exhibit 6 (1985 industry
    data)
  observed:
    auto_liability: [34.3, 30.9, 15.0, 8.9, 4.7, 2.8, 1.2, 0.6, 0.3, 0.3]
    other_liability: [9.2, 16.2, 14.7, 15.1, 11.0, 8.9, 5.1, 4.3, 2.2, 1.0]
    workers_compensation: [25.9, 28.6, 13.4, 7.7, 4.5, 3.5, 1.9, 1.7, 1.5, 0.6]
  printed:
    years_11_on:
      auto_liability: [0.3, 0.3, 0.3, 0.1, 0]
      other_liability: [1.0, 1.0, 1.0, 1.0, 8.3]
      workers_compensation: [0.6, 0.6, 0.6, 0.6, 8.3]
minimum:
  source: Broadie, "Federal Income Tax Developments", 1986 Casualty Loss Reserve Seminar, session 1D/2G,
    Exhibit III, Cases I and II
  underwriting_income: [-100000, 0]
  taxable_investment_income: [100000, 100000]
  exempt_income: [200000, 200000]
  printed:
    total_tax: [12000, 34500]
