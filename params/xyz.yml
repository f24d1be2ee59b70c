# XYZ Company, the employer with no triangle in Brown & Price, "Funding for Retained Workers
# Compensation Exposures", PCAS 1997. It knows its case reserves by year of accident, its total
# payments in each year, and what it has paid on the newest year. The figures are the paper's, and
# give its required fund of 9,340. The indemnity paid factor at 72 months is misprinted there as 1.218.
format: 1
client: XYZ Company
valuation_date: 1993-12-31
units: thousands
report:
  purpose: To find what the company must set aside for its self-insured workers compensation claims.
  data_source: Brown & Price (1997). The company is fictitious.
  sample: true

benchmarks:
  Medical paid:
    measure: paid
    source: &paper Brown & Price (1997), Exhibit 17
    reason: &none The company has no history of its own.
    cdf: {12: 2.611, 24: 1.463, 36: 1.299, 48: 1.237, 60: 1.203, 72: 1.177}
  Medical reported:
    measure: reported
    source: *paper
    reason: *none
    cdf: {12: 1.346, 24: 1.103, 36: 1.074, 48: 1.076, 60: 1.07, 72: 1.069}
  Indemnity paid:
    measure: paid
    source: *paper
    reason: *none
    cdf: {12: 4.297, 24: 2.197, 36: 1.659, 48: 1.416, 60: 1.288, 72: 1.215}
  Indemnity reported:
    measure: reported
    source: *paper
    reason: *none
    cdf: {12: 1.517, 24: 1.17, 36: 1.092, 48: 1.069, 60: 1.058, 72: 1.043}

segments:
  - name: Medical
    basis: {reinsurance: net, alae: included}
    data:
      case: {path: xyz/medical-case.csv, units: whole}
    selections:
      weights: {case_reserve_development: 1, calendar_year_payments: 1,
                detrended_bornhuetter_ferguson: 1}
      reason: Each method is rough, and they fail in different ways.
    self_insurance:
      exposure_trend: 4%
      loss_trend: 10%
      reason: The paper's selections.
      benchmarks: {paid: Medical paid, reported: Medical reported}
      calendar_payments:
        paid: {1988: 200.663, 1989: 500.794, 1990: 670.651, 1991: 700.133, 1992: 790.143,
               1993: 950.949}
        reason: The latest three years reflect the most origins.
      latest_year: {paid: 593.137, ultimate: 1500, reason: Between the two projections.}

  - name: Indemnity
    basis: {reinsurance: net, alae: included}
    data:
      case: {path: xyz/indemnity-case.csv, units: whole}
    selections:
      weights: {case_reserve_development: 1, calendar_year_payments: 1,
                detrended_bornhuetter_ferguson: 1}
      reason: Each method is rough, and they fail in different ways.
    self_insurance:
      exposure_trend: 4%
      loss_trend: 3%
      reason: The paper's selections.
      benchmarks: {paid: Indemnity paid, reported: Indemnity reported}
      calendar_payments:
        paid: {1988: 209.649, 1989: 359.415, 1990: 490.477, 1991: 600.702, 1992: 800.853,
               1993: 1100.759}
        reason: The latest three years reflect the most origins.
      latest_year:
        paid: 400.991
        ultimate: 1800
        growth: 7.1%
        reason: Between the two projections. The paper rounds the growth of 7.12%.
