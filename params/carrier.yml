# Example Compensation Carrier: first-dollar business, deductible accounts and lifetime claims.
# The company, its data, the life table and the insurance charges are all synthetic, and every
# judgment is an illustration. Do not use these tables for a client.
format: 1
client: Example Compensation Carrier
valuation_date: 2025-12-31
units: thousands
report:
  purpose: To show the workers compensation studies for a carrier.
  data_source: The data, the life table and the table of insurance charges are synthetic.
  sample: true

benchmarks:
  Flat case reserves:
    measure: reported
    source: Synthetic
    cdf: {12: 2.3, 24: 1.62, 36: 1.42, 48: 1.33, 60: 1.27, 72: 1.23, 84: 1.2, 96: 1.18, 108: 1.16, 120: 1.15}
  Inflated case reserves:
    measure: reported
    source: Synthetic
    cdf: {12: 1.6, 24: 1.16, 36: 1.05, 48: 1.01, 60: 0.99, 72: 0.98, 84: 0.975, 96: 0.97, 108: 0.97, 120: 0.97}

segments:
  - name: Deductible accounts
    description: The carrier's share of four large accounts, above their deductibles and aggregates.
    basis: {reinsurance: net, alae: included}
    carried: 31500
    data:
      paid: carrier/deductible-paid.csv
      reported: carrier/deductible-reported.csv
      premium: {2020: 1610, 2021: 5420, 2022: 7800, 2023: 10890, 2024: 11740, 2025: 12650}
    selections:
      paid: {tail: reported-to-paid, reason: Little is paid above a deductible in six years.}
      reported: {tail: 1.3, reason: The full-coverage history shows this much after 72 months.}
      expected: {loss_ratio: 85%, reason: The loss ratio at which the excess premium was set.}
      weights: {deductible_bornhuetter_ferguson: 2, deductible_implied: 1}
      reason: The segment's own triangle is too thin to develop, so each account is valued alone.
      origins:
        "2025":
          weights: {deductible_bornhuetter_ferguson: 1, deductible_loss_ratio: 1}
          reason: Few claims have yet reached a deductible.
    high_deductible:
      history:
        unlimited: {path: carrier/full-coverage.csv, value: unlimited}
        limited:
          100000: {path: carrier/full-coverage.csv, value: limited_100k}
          250000: {path: carrier/full-coverage.csv, value: limited_250k}
          500000: {path: carrier/full-coverage.csv, value: limited_500k}
          1000000: {path: carrier/full-coverage.csv, value: limited_1m}
        counts: {path: carrier/full-coverage.csv, value: claims}
        trend: 5%
        tail: 1.035
        reason: Countrywide claims from the first dollar. The trend and tail are from longer data.
      accounts:
        file: {path: carrier/accounts.csv, units: whole}
        insurance_charges: {path: carrier/insurance-charges.csv, units: whole}
        reason: The loss ratios are those used in pricing.
      off_balance: {weight: 50%, reason: Neither the pattern nor the loss ratio is clearly at fault.}
      first_dollar: First-dollar indemnity

  - name: First-dollar indemnity
    description: Indemnity on policies with no deductible, a book that has shrunk since 2021.
    basis: {reinsurance: net, alae: included}
    carried: 98000
    data:
      paid: carrier/indemnity-paid.csv
      reported: carrier/indemnity-reported.csv
      reported_counts: carrier/indemnity-counts.csv
    selections:
      paid: {tail: reported-to-paid, reason: The oldest year's case reserves will be paid.}
      reported: {tail: 1.008, reason: A few awards are still reopened after ten years.}
      weights: {paid_development: 1, reported_development: 1}
      reason: The development methods agree on the mature years.
      origins:
        2024-2025:
          weights: {reported_development: 1, law_wage_severity: 1}
          reason: Young severities are steadied by the known changes in law and wages.
    high_deductible:
      benefit_changes:
        file: carrier/law-and-wages.csv
        forecast_weight: {2024: 40%, 2025: 75%}
        leave_out: {2020: Shutdowns lengthened disability., 2025: Too immature.}
        reason: Scheduled awards and weekly maximums hold severity below wages.
      injury_types:
        Fatal: {frequency: 4, indemnity: 420000, medical: 30000, benefit_change: 25%}
        Permanent total: {frequency: 6, indemnity: 610000, medical: 780000}
        Permanent partial: {frequency: 310, indemnity: 61000, medical: 52000, benefit_change: 3%}
        Temporary total: {frequency: 680, indemnity: 9500, medical: 11000}
        Medical only: {frequency: 3000, indemnity: 0, medical: 1400}
      compare_patterns: [Flat case reserves, Inflated case reserves]
      monthly_counts: [87, 86, 85, 85, 84, 83, 83, 82, 81, 81, 80, 79]
      quarterly_paid: carrier/indemnity-paid-by-quarter.csv

  - name: Pension claims
    description: Lifetime claims from accidents before 2016, which are in no other segment.
    basis: {reinsurance: net, alae: included}
    carried: 4300
    high_deductible:
      lifetime:
        claims: {path: carrier/pension-claims.csv, units: whole}
        life_tables:
          male:
            file: {path: carrier/life-table.csv, where: {sex: male}}
            name: Synthetic males
            reason: Population mortality, with a multiple for each serious injury.
          female:
            file: {path: carrier/life-table.csv, where: {sex: female}}
            name: Synthetic females
            reason: Population mortality, with a multiple for each serious injury.
        escalation: 2.5%
        medical_inflation: 4.5%
        timing: mid-year
        reason: Awards follow state wages, and care has outrun them by two points.
        discount: {rate: 3.5%, reason: The rate that the state allows for tabular reserves.}
        layers:
          First excess:
            attachment: {all: 1000000, 2010-2015: 1500000}
            limit: {all: 1000000, 2010-2015: 500000}
            premium: 5600000
          Second excess: {attachment: 2000000, limit: 3000000, share: 90%, premium: 2400000}
          Third excess: {attachment: 5000000, limit: 5000000, premium: 700000}
        notice_injuries: [Brain, Paraplegia]
        care_plans:
          Paraplegia:
            one_time:
              Hospital and rehabilitation: 410000
              Home modification: {cost: 60000, probability: 50%}
            recurring:
              Attendant care: {cost: 24000, later_cost: 48000, probability: 30%}
              Return to hospital: {cost: 55000, probability: 25%}
              Other medical: {cost: 18000, decay: 0.97}
            end_of_life: 90000
            reason: The claim department's cost study.
