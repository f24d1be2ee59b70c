# Sample Casualty: tax discounting of three lines under present law, and economic discounting.
# Everything here is synthetic, made for this example: the losses, the statements, the assets, the
# yields, the payment patterns and the factor file. THE FACTORS ARE NOT THE IRS'S. Only the section
# 846 rates, which reservekit supplies, are real. For a return, put the published factors in a file
# laid out like tax/factors.csv.
format: 1
client: Sample Casualty
valuation_date: 2025-12-31
units: thousands
studies: [tax-discounting]
report:
  purpose: To show reserves discounted for federal income tax, and at market interest.
  data_source: All data are synthetic, the tax patterns and factors included.
  sample: true

segments:
  - name: Workers compensation
    basis: {reinsurance: net, alae: included}
    carried: 51397
    data:
      paid: tax/compensation-paid.csv
      reported: tax/compensation-reported.csv
      premium: tax/compensation-premium.csv
    selections:
      paid: {tail: 1.14, reason: Lifetime claims are paid long after ten years.}
      reported: {tail: 1.015, reason: Case reserves at ten years are a little short.}
      tail_years: 10
    tax:
      line: workers compensation
      reserves: {path: tax/statement-2025.csv, where: {line: compensation}}
      opening: {path: tax/statement-2024.csv, where: {line: compensation}}
      paid: 17900

  - name: Commercial auto
    basis: {reinsurance: net, alae: included}
    carried: 32629
    data:
      paid: tax/auto-liability-paid.csv
      reported: tax/auto-liability-reported.csv
      premium: tax/auto-liability-premium.csv
    selections:
      paid: {tail: 1.007, reason: A few suits outlast ten years.}
      reported: {tail: 1.001, reason: Open suits are nearly fully reserved.}
      tail_years: 2
    tax:
      line: commercial auto liability
      reserves: {path: tax/statement-2025.csv, where: {line: auto-liability}}
      opening: {path: tax/statement-2024.csv, where: {line: auto-liability}}
      paid: 14030

  - name: Physical damage
    basis: {reinsurance: net, alae: included}
    carried: 1088
    data:
      paid: tax/physical-damage-paid.csv
      reported: tax/physical-damage-reported.csv
      premium: tax/physical-damage-premium.csv
    tax:
      line: auto physical damage
      reserves: {path: tax/statement-2025.csv, where: {line: physical-damage}}
      opening: {path: tax/statement-2024.csv, where: {line: physical-damage}}
      paid: 9014

tax:
  factors: tax/factors.csv  # names two of the lines; the third is estimated from its patterns
  patterns:
    workers compensation:
      "2017":
        cumulative: [22%, 46%, 61%, 70%, 76%, 80%, 83%, 85%, 86.8%, 88%]
        reason: The synthetic pattern behind the factor file.
      "2022":
        cumulative: [23%, 47%, 62%, 71%, 77%, 81%, 84%, 86.2%, 87.7%, 89%]
        reason: The synthetic pattern behind the factor file.
    commercial auto liability:
      all:
        statement: tax/auto-liability-schedule-p.csv
        reason: A synthetic industry statement stands in until the published factors are loaded.
    auto physical damage:
      "2017": {cumulative: [90%, 99.4%], reason: The synthetic pattern behind the factor file.}
      "2022": {cumulative: [89%, 99.2%], reason: The synthetic pattern behind the factor file.}
  income:
    statutory: 6400
    unearned_premium_change: 1500
    exempt_interest: 900
    dividends_deduction: 120
    transition: 140

discounting:
  curve: {1: 3.6%, 3: 3.7%, 5: 3.9%, 10: 4.3%}
  basis: risk-free
  reason: Illustrative government spot rates at the valuation date.
  last_year: {unpaid: 79000, discounted: 68300, rate: 4.1%, paid: 22902}
  assets: {flows: tax/assets.csv, market_value: 149000, other_liabilities: 36000}
  cautious:
    margin: 15%
    interest: {yields: [3.6%, 3%, 2.5%]}
    reason: Costs at a high percentile, with yields on reinvestment falling.
  expense_ratios: {Workers compensation: 31%, Commercial auto: 32%, Physical damage: 30%}
