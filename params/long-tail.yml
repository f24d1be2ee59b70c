# Example Indemnity: two books for the regression, simulation and capital sections of the
# uncertainty study. All the data, the inflation rates and the claim sizes are synthetic. Medical
# factors were drawn about an inverse power curve and then inflated. Auto payments were drawn about
# a Hoerl curve, with 4% inflation, a 20% dip in 2020 and a 16% step up from origin 2022.
format: 1
client: Example Indemnity
valuation_date: 2025-12-31
units: thousands
studies: [uncertainty, uncertainty-totals]
report:
  purpose: To show regression models, simulated ranges and the capital that reserves call for.
  data_source: All the data are synthetic.
  sample: true

segments:
  - name: Auto liability
    carried: 106000
    data:
      paid: long-tail/auto-paid.csv
      exposure: long-tail/auto-exposure.csv
    selections:
      paid: {tail: 1.012, reason: Payments halve each year by the tenth.}
      weights: {paid_development: 50%, regression: 50%}
      reason: The regression allows for 2020, and leans less on the newest origin's one payment.
    intermediate:
      booked: long-tail/auto-booked.csv
    uncertainty:
      regression:
        per: exposure
        calendar_trend: true
        events:
          Courts closed: {shape: spike, along: calendar, start: 2020, reason: Few cases settled.}
          Fleet book: {shape: step, along: origin, start: 2022, reason: It has higher limits.}
        checks: true
        reason: Costs per car have risen steadily, apart from two known events.
      panning: {differences: 4, reason: The decay is steady from the fifth year on.}
      growth_curve: {curve: weibull, reason: The loglogistic tail is too heavy for auto claims.}
      separation: {inflation: 4%, per: exposure, reason: Near the trend before the fleet book came.}
      factor_ranges: {sigma: 0.002, reason: About that of the last factors that have two ratios.}
      collective_risk:
        sizes: {0: 0, 10000: 35%, 25000: 60%, 100000: 87%, 250000: 96%, 1000000: 99.5%}
        limit: 500000
        contagion: 0.005
        mixing: 0.004
        simulate: true
        reason: Most of the claims are already reported, so their number is fairly well known.

  - name: Compensation medical
    carried: 66000
    data:
      paid: long-tail/medical-paid.csv
    selections:
      paid: {tail: 1.15, reason: Lifetime care goes on for decades after the eighteenth year.}
      tail_years: 30
    uncertainty:
      regression: {model: two-way, reason: No three-parameter curve follows so slow a decay.}
      simulation:
        cutoff: [30, 70]
        inflation:
          past:
            {2009: 3.2%, 2010: 3.4%, 2011: 3.0%, 2012: 3.7%, 2013: 2.5%, 2014: 2.4%, 2015: 2.6%,
             2016: 3.8%, 2017: 2.5%, 2018: 2.0%, 2019: 2.8%, 2020: 4.1%, 2021: 1.5%, 2022: 4.0%,
             2023: 4.6%, 2024: 4.2%, 2025: 3.9%}
          future: [3%, 2%, 5%]
        reason: The youngest claimants may need care for seventy years.
      retrospective:
        share: 30%
        measure: paid
        sensitivity: {24: 80%, 60: 55%, 120: 20%}
        reason: Large accounts reach their maximums over time, and plans close after ten years.

uncertainty:
  deficit_ratio: 1%

discounting:
  rate: 4.5%
  basis: risk-free
  reason: An illustrative government yield.
