# Example Professional Mutual: a claims-made book begun in 2016, with two latent exposures from the
# liability policies that it once wrote, and a polluted site of its own. Every figure is synthetic,
# the industry's too: the claims were simulated one by one, and the rest was made up to suit.
format: 1
client: Example Professional Mutual
valuation_date: 2025-12-31
units: thousands
surplus: 95000
studies: [basic, claims-made, mass-torts]
report:
  purpose: To estimate the unpaid losses of a claims-made book and of its latent exposures.
  data_source: The data are synthetic, and the company is fictitious.
  sample: true

segments:
  - name: Professional liability
    description: Claims-made policies with a retroactive date of January 1, 2016, by report year.
    basis: {reinsurance: net, alae: included, claims: Claims by the date of first notice}
    carried: 51240
    data:
      paid: latent/paid.csv
      reported: latent/reported.csv
      reported_counts: latent/counts.csv
      premium: {2016: 10320, 2017: 17360, 2018: 22590, 2019: 26300, 2020: 29220,
                2021: 31720, 2022: 33970, 2023: 36380, 2024: 38970, 2025: 41730}
    selections:
      paid: {tail: 1.0, reason: Every claim has closed within eight years of its report.}
      reported: {tail: 1.0, reason: Every claim has closed within eight years of its report.}
      weights: {reported_development: 50%, backward_recursive: 50%}
      reason: Case reserving has been steady, and the two methods agree.
      origins:
        2025:
          weights: {backward_recursive: 2, report_year_severity: 1, step_bornhuetter_ferguson: 1}
          reason: The newest year's case reserves are first estimates, so counts and premium help.
    intermediate:
      booked: latent/booked.csv
    claims_made:
      case_runoff: {tail: 1.0, reason: No claim is open at the last age.}
      severity: {trend: 5%, prior: backward_recursive, reason: The trend in the current rates.}
      occurrence_counts: latent/occurrence-counts.csv
      by_accident_year: latent/by-accident-year.csv
      steps:
        trend: 7%
        loss_ratio: 66%
        fixed_expense: 10%
        adverse_selection: [1.05, 1.10, 1.15, 1.20]
        program_year: {all: 6, "2016": 1, "2017": 2, "2018": 3, "2019": 4, "2020": 5}
        reason: The provisions in the current rates. All insureds joined in 2016.
      unreported:
        Tails sold:
          costs: {2021: 900, 2022: 960, 2023: 1030, 2024: 1100}
          load: 1.2
          carried: 750
          reason: Practices that closed at the end of 2024, at their occurrence-rate cost.

mass_torts:
  Asbestos:
    description: >-
      Products liability policies written from 1968 to 1979. Case reserves are set account by
      account, and IBNR in bulk.
    reinsurance: net
    paid: 31000
    case: 6100
    carried: 12500
    ceded: 4900
    history:
      gross: {path: latent/asbestos-gross.csv, ibnr: 8500, future_expenses: 4100}
      net: {path: latent/asbestos-net.csv, ibnr: 6400, future_expenses: 3100}
    industry: latent/asbestos-industry.csv
    survival_ratio: {ratio: 11, years: 3, reason: Claims are expected to decline slowly until 2050.}
    market_share:
      industry_ultimate: 60000000
      premium_share: {1968-1973: 0.10%, 1974-1979: 0.14%}
      cost_by_year: latent/asbestos-cost-by-year.csv
      adjustments: {Few large manufacturers insured: 0.95}
      reason: The company's share of products liability premium.
    weights: {survival_ratio: 60%, market_share: 40%}
    reason: Payments are steady once the 2024 buy-back is set aside.
  Solvent injury:
    description: >-
      Three industrial insureds, covered from 2019 to 2023, whose solvent was linked to illness in
      2023. IBNR includes claims not yet reported and future defense costs.
    reinsurance: net
    paid: 1400
    case: 3800
    carried: 8000
    ceded: 2700
    reported_counts: latent/solvent-reports.csv
    policy_model:
      events: latent/solvent-events.csv
      policies: latent/solvent-policies.csv
      parameter_cv: 0.25
      reason: Defense counsel's costs and chances for each group of suits.
      scenarios:
        Exclusion fails: {win: 100%, reason: The pollution exclusion is held not to apply.}
        Damages capped: {cost: 0.8, reason: A pending bill would limit general damages.}
    reason: The exposure has no history from which to project.
  Former print works:
    description: Ground pollution at a site that the company owns. It is not an insurance claim.
    reinsurance: gross
    paid: 120
    case: 0
    carried: 400
    ceded: 0
    accrual: {low: 400, high: 1500, recoveries: 150, reason: No remedy has yet been chosen.}
    reason: The engineers give a range, with no amount likelier than another.
