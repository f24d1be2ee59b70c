# An employer with thin data. Workers compensation has one diagonal only, so it borrows state
# factors; liability is developed with each claim capped. All figures are synthetic, but for the
# 12-month state factors and the Florida rate change, which are from Hughes, "Basics of Loss
# Development".
format: 1
client: Sample Employer
valuation_date: 2005-12-31
units: whole
report:
  purpose: To show the methods for a client with little history of its own.
  data_source: The data are synthetic.
  sample: true

benchmarks:
  Southeast:
    measure: reported
    source: Hughes at 12 months; synthetic after that
    reason: The employer has payroll in these three states only.
    states:
      Florida: {payroll: 30000000, cdf: {12: 2.199, 24: 1.48, 36: 1.29, 48: 1.2}}
      Georgia: {payroll: 20000000, cdf: {12: 1.741, 24: 1.31, 36: 1.18, 48: 1.12}}
      Alabama: {payroll: 15000000, cdf: {12: 2.15, 24: 1.52, 36: 1.33, 48: 1.24}}
  Countrywide paid:
    measure: paid
    source: Synthetic
    reason: No paid factors are at hand by state.
    cdf: {12: 5.9, 24: 2.5, 36: 1.8, 48: 1.52}

segments:
  - name: Workers compensation
    basis: {reinsurance: net, alae: included}
    data:
      paid: outside-factors/compensation-paid.csv
      reported: outside-factors/compensation-reported.csv
      exposure: {2002: 580000, 2003: 605000, 2004: 630000, 2005: 650000}   # payroll in hundreds
    selections:
      paid: {benchmark: Countrywide paid, reason: The employer kept no earlier valuations.}
      reported: {benchmark: Southeast, reason: The employer kept no earlier valuations.}
      law_amendments:
        - effective: 2003-10-01
          change: -6.5%
          reason: Florida's reform cut rates by 14.1%, and Florida has 46% of payroll.
      development_adjustment:
        multiplier: {2004-2005: 0.935}
        reason: The reform shortens awards, so less development is still to come.
      expected: {loss_rate: {all: 2.65, 2004-2005: 2.4}, reason: The budgeted cost per $100 of payroll.}
      weights: {reported_development: 1, reported_bornhuetter_ferguson: 1}
      reason: Outside factors are only a rough guide, so the budget has equal weight.

  - name: General liability
    basis: {reinsurance: net, alae: included, retention: 250000, claims: Each claimant.}
    data:
      paid: outside-factors/liability-paid.csv
      reported: outside-factors/liability-reported.csv
      limited_reported: outside-factors/liability-limited.csv   # each claim capped at $50,000
      report_year_reported: outside-factors/liability-report-year.csv
      initial_estimates: outside-factors/liability-2001-claims.csv
    selections:
      paid:
        tail: {method: reported-to-paid, from_age: 60}
        reason: Few claims are open after five years, and their case reserves are the best guide.
      reported: {tail: half-rule, reason: Development is dying away quickly.}
      limited_reported: {tail: half-rule, reason: Development is dying away quickly.}
      report_year_reported: {tail: half-rule, reason: Development is dying away quickly.}
      limited:
        expected_at_limit: 14500
        expected_at_retention: 19200
        reason: From a size-of-loss curve for similar employers.
      weights: {reported_development: 1, limited_development: 1}
      reason: A few large claims make the uncapped ratios erratic.
      ulae: {ratio: 7%, reason: The administrator's fees over losses paid.}
