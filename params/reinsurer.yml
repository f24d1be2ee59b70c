# Example Re: an assuming company. Everything here is synthetic: the triangles, accounts, events
# and benchmarks were simulated or invented.
format: 1
client: Example Re
valuation_date: 2025-12-31
units: thousands
studies: [basic, reinsurance]
report:
  purpose: To show a reinsurer's reserves, from late and thin data.
  data_source: All the data are synthetic. They describe no real reinsurer or event.
  sample: true

segments:
  - name: Casualty excess
    description: Working excess treaties on liability business, by underwriting year.
    basis: {reinsurance: net, alae: included}
    data:
      paid: reinsurer/casualty-paid.csv
      reported: reinsurer/casualty-reported.csv
    selections:
      paid: {average: volume, tail: reported-to-paid, reason: Case reserves remain at ten years.}
      reported: {average: volume, tail: 1.04, reason: The layer's outside pattern has this tail.}
      weights: {earned_development: 50%, additional_case_development: 50%}
      reason: Mature years are developed with and without additional case reserves.
      origins:
        2023-2025:
          weights: {stanard_buhlmann: 75%, layer_stanard_buhlmann: 25%}
          reason: Too little is reported to develop.
    reinsurance:
      origin_basis: policy
      assumed:
        premium: reinsurer/casualty-premium.csv
        premium_pattern: {average: volume, tail: 1.0, reason: Premium is final by five years.}
        plan_premium: {2016: 20000, 2017: 21000, 2018: 22000, 2019: 23500, 2020: 25000,
                       2021: 27000, 2022: 31000, 2023: 34000, 2024: 36000, 2025: 38000}
        stanard_buhlmann:
          on_level: {2016: 1.16, 2017: 1.20, 2018: 1.22, 2019: 1.19, 2020: 1.12,
                     2021: 1.05, 2022: 1.00, 2023: 0.98, 2024: 0.99, 2025: 1.00}
          credibility: 0.5
          reason: Rates were weakest in 2018 and have since recovered.
        compare_patterns: [Primary, Above 500, Above 2000]
        layer:
          retention: {share: 30%, benchmark: Above 500}
          top: {share: 10%, benchmark: Above 2000}
          reason: Most treaties cover 1,500,000 excess of 500,000.
        additional_case: reinsurer/casualty-additional-case.csv
        cedent_ibnr: {2022: 1500, 2023: 2600, 2024: 3100, 2025: 1200}
        reviewed_claims: reinsurer/claims-open-in-2022.csv

  - name: Property
    description: Proportional property treaties, by accident year and without catastrophes.
    basis: {reinsurance: net, alae: included}
    data:
      paid: reinsurer/property-paid.csv
      reported: reinsurer/property-reported.csv
      premium: {2020: 14000, 2021: 14500, 2022: 15500, 2023: 17000, 2024: 18000, 2025: 19000}
    selections:
      weights: {reported_development: 50%, stanard_buhlmann: 50%}
      reason: The two methods agree.
    reinsurance:
      assumed:
        # Two treaties new in 2025, so the factors do not allow for their delay.
        late_accounts: {path: reinsurer/late-accounts.csv, accrue: true}
        calendar_accounts: reinsurer/calendar-accounts.csv
        catastrophes:
          October hurricane:
            industry: 9000000
            paid: 900
            case: 2600
            past:
              Hurricane of 2018: {ultimate: 4300, industry: 6000000}
              Hurricane of 2022: {ultimate: 9800, industry: 12000000}
            reason: The coastal book has changed little since 2018.

benchmarks:
  Primary:
    measure: reported
    source: A synthetic pattern
    cdf: {12: 4.5, 24: 1.8, 36: 1.35, 48: 1.18, 60: 1.1, 72: 1.06, 84: 1.03, 96: 1.02, 108: 1.01, 120: 1.0}
  Above 500:
    measure: reported
    source: A synthetic pattern
    cdf: {12: 33, 24: 6.3, 36: 3.1, 48: 2.05, 60: 1.6, 72: 1.36, 84: 1.22, 96: 1.14, 108: 1.09, 120: 1.06}
  Above 2000:
    measure: reported
    source: A synthetic pattern
    cdf: {12: 70, 24: 10, 36: 4.3, 48: 2.6, 60: 1.9, 72: 1.55, 84: 1.34, 96: 1.22, 108: 1.15, 120: 1.1}
