# Example Compensation Carrier: first-dollar business, deductibles, lifetime claims, managed care.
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
    carried: 29500
    data:
      paid: carrier/deductible-paid.csv
      reported: carrier/deductible-reported.csv
      premium: {2020: 1610, 2021: 1740, 2022: 5830, 2023: 6250, 2024: 11740, 2025: 12650}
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
        reported_counts: {path: carrier/full-coverage.csv, value: claims}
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
        exclude: {2020: Shutdowns lengthened disability., 2025: Too immature.}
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
        interest: {rate: 3.5%, reason: The rate that the state allows for tabular reserves.}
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

  - name: Managed care medical
    description: Medical benefits of a book that entered managed care in 2022, net of a capitation.
    basis: {reinsurance: net, alae: excluded, claims: Lost-time claims}
    carried: 96000
    data:
      paid: carrier/managed-medical-paid.csv
      reported: carrier/managed-medical-reported.csv
      reported_counts: carrier/managed-care-counts.csv
      premium: carrier/managed-care-premium.csv
    selections:
      paid:
        tail: 1.14
        exclude:
          - {origin: 2023, reason: The vendor paid part of the first year's care.}
          - {origin: 2024, reason: The vendor paid part of the first year's care.}
        reason: Lifetime claims are paid long after 120 months.
      reported: {tail: 1.035, reason: Case reserves omit some future inflation.}
      expected: {loss_ratio: 57%, reason: The medical loss ratio of the years before managed care.}
      weights: {persistency_calendar_year: 50%, reported_development: 50%}
      reason: A fee schedule cut all payments once, in 2023. These methods do not repeat the cut.
      origins:
        "2023-2025":
          weights:
            managed_care_paid_bornhuetter_ferguson: 50%
            capitation_known_paid: 25%
            managed_care_severity: 25%
          reason: These methods allow for both the saving and the capitation.
    managed_care:
      medical_share: 1
      vendors:
        Example Health Network:
          start: 2022-01-01
          services: Provider network, bill review and case management
          payment: [discount, fee-for-service, dividend]
        Example Clinics:
          start: 2023-01-01
          services: All care in the first year after injury
          payment: [capitation]
          terms: Excludes claims out of state
      answers:
        before: Bills were checked against the fee schedule, and nothing more.
        case_management: Those with more than four weeks of lost time.
        case_reserves: Yes; case managers write in the claim file.
        network: Orthopedics and occupational medicine, in the cities only.
        employers: Most direct workers to the network. About half offer light duty.
        workers: Nine in ten stay with the first provider.
        caseload: About 140.
      savings:
        medical: 12%
        penetration: {"2022": 30%, "2023": 60%, 2024-2025: 90%}
        comparison:
          managed: {losses: 3310, claims: 197}
          control: {losses: 8920, claims: 459}
        network:
          Hospital: {share: 50%, steered: 60%, discount: 18%}
          Physician: {share: 40%, steered: 75%, discount: 15%}
        reason: Between the network's discounts and the result of the 2022 pilot.
      capitation:
        years: 1
        share: {"2023": 40%, 2024-2025: 60%}
        uncovered: 5%
        vendor_paid: {2023: 3395, 2024: 5050, 2025: 3164}
        vendor_discount: 10%
        full_case_reserves: true
        reason: From the contract and the vendor's yearly report.
      dividend:
        sharing: 25%
        loss_ratio: 55%
        excess_ratio: 12%
        premium: {2022: 16380, 2023: 13790, 2024: 19370}
        emerged: {2022: 91%, 2023: 87%, 2024: 81%}
        reported: {2022: 6480, 2023: 5340, 2024: 7710}
        paid: {2022: 120}
        carried: 200
        reason: The plan covers managed claims outside the capitation, each capped at $250,000.
      fees:
        bill_review: {share: {2022-2025: 100%}, rate: 0.5%, years: 3, reason: From the contract.}
        network:
          share: {"2022": 30%, "2023": 60%, 2024-2025: 90%}
          saving: 10%
          fee: 20%
          reason: From the contract.
        case_management:
          share: {2022-2025: 25%}
          hours: 14
          hourly_rate: 110
          by_year: [70%, 22%, 8%]
          reason: From the vendor's invoices for 2022 and 2023.
      capitated_rate:
        protocols: carrier/managed-protocols.csv
        frequency: {Ankle fracture: 0.002, Back strain: 0.06}
        per: $1 million of payroll
        load: 20%
        reason: Care departs from the protocol in about one case in five.
      persistency:
        payments: carrier/managed-medical-by-provider.csv
        index: {2022: 1.000, 2023: 1.041, 2024: 1.084, 2025: 1.129}
        inflation: 4%
        tail: 0.83
        reason: Prices have risen about 4% a year. The tail continues the last factors.
        providers:
          Pharmacy: {inflation: 6%, tail: 0.88, reason: Drug costs rise faster and last longer.}

  - name: Managed care indemnity
    description: Indemnity benefits of the same book.
    basis: {reinsurance: net, alae: excluded}
    carried: 39000
    data:
      paid: carrier/managed-indemnity-paid.csv
      reported: carrier/managed-indemnity-reported.csv
      exposure: carrier/managed-care-premium.csv # not `premium`, which the totals would add twice
    selections:
      paid: {tail: 1.067, reason: Permanent disability is paid long after 120 months.}
      reported: {tail: 1.013, reason: A few claims reopen.}
      expected: {loss_rate: 0.25, reason: The indemnity loss ratio of the years before managed care.}
      weights: {benefit_mix_development: 50%, managed_care_reported_bornhuetter_ferguson: 50%}
      reason: Both methods allow for the earlier return to work.
    managed_care:
      medical_share: 0
      dividend:
        sharing: 20%
        injuries:
          Back: {severity: 27500, reported_counts: {2023: 141, 2024: 205}}
          Other: {severity: 20000, reported_counts: {2023: 250, 2024: 364}}
        emerged: {2023: 86%, 2024: 78%}
        reported: {2023: 7310, 2024: 9840}
        carried: 100
        reason: The return-to-work vendor shares any saving on the claims that it manages.
      reforms:
        - name: Narrower rule for stress claims
          effective: 2024-07-01
          frequency: -1%
          reason: Stress claims were 2% of the count, and examiners expect half to fail the new test.
      savings:
        indemnity: 6%
        penetration: {"2022": 30%, "2023": 60%, 2024-2025: 90%}
        reason: Temporary benefits are 30% of indemnity, and fall by a fifth.
      temporary_benefits:
        share: 30%
        paid: {12: 42%, 24: 76%, 36: 92%, 48: 100%}
        reduction: {12: 10%, 24: 20%, 36: 30%, 48: 40%}
        reason: Case management shortens long absences the most.
