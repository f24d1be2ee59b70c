# Example Casualty: three books in which something has changed. All the data are synthetic. The
# claims come from reservekit.methods.pitfalls.simulation, with one flaw planted in each book; the
# ALAE, the booked ultimates and the premium triangle were made up around them.
format: 1
client: Example Casualty
valuation_date: 2025-12-31
units: thousands
studies: [basic, intermediate]
report:
  purpose: To show how changes in claim handling and in the book are found and allowed for.
  data_source: All the data, and the claims department's answers, are synthetic.
  sample: true

claims_department:
  date: 2026-01-14
  source: the head of claims
  case_estimates:
    answer: Since January 2024 adjusters reserve for the likeliest outcome, not for proven facts.
    changed: true
    segments: [Auto liability]
  formula_reserves: No claim carries an average reserve for more than 30 days.
  settlement: {answer: There is no program to speed or slow settlement., changed: false}
  staffing:
    answer: Two of the five professional liability adjusters left in 2024.
    changed: true
    date: 2026-01-20
    segments: [Professional liability]
  claim_definition: {answer: Each claimant is one claim., changed: false}
  expenses: Counsel bill quarterly.

loss_runs:
  professional: {units: whole, files: changing-practice/professional-claims.csv}

segments:
  - name: Auto liability  # Case reserves were strengthened by 30% in 2024.
    basis: {reinsurance: net, alae: excluded, retention: 500000}
    data:
      paid: changing-practice/auto-paid.csv
      reported: changing-practice/auto-reported.csv
      limited_reported: changing-practice/auto-limited.csv  # at 100,000 a claim
      paid_alae: changing-practice/auto-paid-alae.csv
      reported_counts: changing-practice/auto-reported-counts.csv
      closed_counts: changing-practice/auto-closed-counts.csv
      premium: changing-practice/auto-premium.csv
      exposure: changing-practice/auto-exposure.csv
    selections:
      paid:
        tail: {method: exponential, ages: [36, 48, 60, 72, 84]}
        reason: The later factors decay steadily; the first two follow another law.
      reported: {tail: 1.0, reason: Reported losses are level by eight years.}
      expected: {loss_ratio: 67%, reason: The mean of the mature years.}
      alae: {tail_ratio: 25%, reason: The ratio of ALAE to loss keeps rising with age.}
      weights: {paid_development: 50%, case_adequacy_adjusted: 50%}
      reason: Unadjusted reported development counts the 2024 strengthening twice.
    intermediate:
      booked: changing-practice/auto-booked.csv
      case_adequacy: {unchanged_from: 2024, reason: The new reserving standard began in 2024.}
      facts:
        discounted: false
        aggregate_cover: false
        priced_loss_ratio: 70%
        expense_ratio: 27%
        large_losses_removed: 0
      answers:
        case-strengthening: {answer: Confirmed by the claims department and adjusted for., date: 2026-01-21}
        paid-incurred-gap: Explained by the strengthening.
        premium-percent-ibnr: The company's formula is not used in this study.
        alae-age-gradient: The calendar-year ratio is not used.

  - name: Professional liability  # Claims have closed far more slowly since 2024.
    basis: {reinsurance: gross, alae: included}
    data: {loss_run: professional}
    selections:
      paid: {tail: reported-to-paid, reason: The oldest year's case reserves will be paid.}
      reported: {tail: 1.01, reason: A few claims are open at six years.}
      weights: {reported_development: 50%, settlement_rate_adjusted: 50%}
      reason: Unadjusted paid development takes slower closing for lower cost.
    intermediate:
      severity_trend: {rate: 5%, reason: The book is too small to show its own trend.}
      answers:
        settlement-shift: Follows the loss of two adjusters. Paid losses are restated for it.
        paid-incurred-gap: Explained by the slower settlement.

  - name: Program liability  # Products claims, which emerge late, have grown since 2023.
    basis: {reinsurance: gross, alae: included}
    data:
      paid: changing-practice/program-paid.csv
      reported: changing-practice/program-reported.csv
      premium: changing-practice/program-premium.csv
    selections:
      paid: {tail: reported-to-paid, reason: The oldest year's case reserves will be paid.}
      reported: {tail: 1.0, reason: Reported losses are level by eight years.}
      weights: {parts_developed: 1}
      reason: The combined triangle reflects a mix that is no longer written.
    intermediate:
      parts:
        Premises: changing-practice/program-premises.csv
        Products: changing-practice/program-products.csv
      premium_development:
        premium: changing-practice/program-premium-triangle.csv
        reason: Audits add premium after the year has ended.
      aggregate: {attachment: 28000, limit: 10000}
      answers:
        mix-shift: Premises and products are developed apart.
        premium-mismatch: Audit premium is for exposure already run, so its losses are reserved.
        paid-incurred-gap: The change of mix puts both methods out, and paid the more.
