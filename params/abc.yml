# ABC Company, the employer with ten years of triangles in Brown & Price, "Funding for Retained
# Workers Compensation Exposures", PCAS 1997. The data, factors and selections are the paper's, and
# give its required fund of 9,193. The weights and the 7% trend in loss costs are inferred from its
# exhibits. Under `fund`, all but the interest rate are illustrations, which leave that figure alone.
format: 1
client: ABC Company
valuation_date: 1993-12-31
units: thousands
studies: [basic, self-insurance]
rounding: {cdf_decimals: 3, cdf_stepwise: true}
report:
  purpose: To find what the company must set aside for its self-insured workers compensation claims.
  data_source: >-
    Brown & Price (1997). The company is fictitious. The latest diagonal is itself an estimate,
    projected to the year's end from September 30.
  sample: true

segments:
  - name: Workers compensation
    basis: {reinsurance: gross, alae: included, retention: 500000, claims: Lost-time claims only.}
    data:
      paid: abc/paid.csv
      reported: abc/reported.csv
      reported_counts: abc/counts.csv
    selections:
      paid:
        factors: {12: 2.2, 24: 1.174, 36: 1.08, 48: 1.06, 60: 1.023, 72: 1.011, 84: 1.005,
                  96: 1.002, 108: 1.001}
        tail: 1.01
        reason: The paper's selections. The first ratio has been falling, so is below its averages.
      reported:
        factors: {12: 1.373, 24: 1.132, 36: 1.065, 48: 1.03, 60: 1.015, 72: 1.008, 84: 1.005,
                  96: 1, 108: 1}
        tail: 1
        reason: The paper's selections.
      reported_counts:
        factors: {12: 1.037, 24: 1.021, 36: 1.005, 48: 1.002, 60: 1, 72: 1, 84: 1, 96: 1, 108: 1}
        reason: The paper's selections.
      severity:
        factors: {12: 1.353, 24: 1.114, 36: 1.062, 48: 1.025, 60: 1.014, 72: 1.007, 84: 1.01,
                  96: 1, 108: 1}
        reason: The paper's selections.
      tail_years: 3
      weights: {paid_development: 1, reported_development: 1}
      reason: Mature years can rest on their own losses.
      origins:
        "1990":
          weights: {paid_development: 1, reported_development: 1, count_severity: 1,
                    class_loss_cost: 1}
          reason: A younger year also takes account of claim counts and payroll.
        "1991":
          ultimate: 3451
          reason: >-
            The paper selects this without explanation; the year has the only excess claim. The
            weights of 1990 would give 3,095, and a fund of 8,837.
        1992-1993:
          weights: {paid_development: 1, reported_development: 1, count_severity: 1,
                    class_loss_cost: 1, class_bornhuetter_ferguson: 1}
          reason: Much is still unreported, so expected losses have more weight.
    self_insurance:
      exposure_trend: 4%
      loss_trend: 8%
      reason: The paper's selections.
      payroll: abc/payroll.csv
      loss_costs:
        classes: {A: 1.61, B: 2.73}
        year: 1994
        trend: 7%
        reason: The rating bureau's loss costs, without expenses.
      pure_premium: {origins: 1988-1991, reason: These years are recent yet fairly mature.}
      excess:
        ratio: {all: 0, "1990": 3%, "1991": 3.2%, "1992": 3.4%, "1993": 3.7%, "1994": 3.9%}
        unreported: {12: 95%, 24: 80%, 36: 70%, 48: 55%}
        reported: {1991: 300}
        reason: The paper's ratios above $500,000. No excess claim is expected from before 1990.
      fund:
        assets: 5000
        interest: {rate: 6%, reason: The paper's rate.}
        risk: {unpaid_cv: 15%, coming_year_cv: 25%, correlation: 0.5, reason: An illustration.}
        retentions:
          No excess cover: {excess_ratio: 0, cv: 32%, reason: An illustration.}
          $500,000 a claim: {excess_ratio: 3.9%, load: 25%, cv: 25%, reason: An illustration.}
          $250,000 a claim: {excess_ratio: 10%, load: 25%, cv: 21%, reason: An illustration.}
        budget: 6000
        insurance_premium: 5400
        collateral: {minimum: 500, case_multiple: 2, paid_multiple: 1.25, reason: An illustration.}
        financing: A funded reserve.
