# The EZ Insurance Company of the 1986 Casualty Loss Reserve Seminar (sessions 2A/3A, Basic
# Techniques I and II): auto liability with claim counts, exposure and ALAE. The data, factors and
# weights are the seminar's; the closed-count tail and the ULAE ratio are illustrations.
format: 1
client: EZ Insurance Company
valuation_date: 1986-12-31
units: thousands
report:
  purpose: To reproduce a teaching example of the basic techniques.
  data_source: The transcript of the 1986 Casualty Loss Reserve Seminar. The company is fictitious.
  sample: true

segments:
  - name: Auto liability
    basis: {alae: excluded}
    data:
      paid: ez/paid.csv
      reported: ez/reported.csv
      reported_counts: ez/reported-counts.csv
      closed_counts: ez/closed-counts.csv
      paid_alae: ez/paid-alae.csv
      exposure:   # car years
        {1980: 100000, 1981: 102000, 1982: 98000, 1983: 103000, 1984: 105000, 1985: 105000,
         1986: 105000}
    selections:
      paid:
        factors: {12: 1.8118, 24: 1.2347, 36: 1.134, 48: 1.083, 60: 1.0536, 72: 1.0373}
        tail: reported-to-paid
        reason: The seminar's selections, with the oldest year's case reserves as the tail.
      reported:
        average: simple
        latest: 4
        tail: 1.0
        reason: The seminar's selections. Reported losses are complete by seven years.
      reported_counts: {average: simple, latest: 4, tail: 1.0, reason: The seminar's selections.}
      closed_counts: {tail: reported-to-paid, reason: Every reported claim closes in the end.}
      settlement_rate: {ages: [12], reason: Only first-year closings have sped up.}
      weights: {paid_development: 1, reported_development: 1, average_value: 1}
      reason: The seminar takes the mean of its three projections.
      paid_alae: {tail: repeat-factor, reason: There are no case reserves for ALAE.}
      alae_ratio:
        factors: {12: 1.2366, 24: 1.4185, 36: 1.2916, 48: 1.169, 60: 1.0964, 72: 1.0682}
        tail: repeat-factor
        reason: The seminar's selections.
      alae:
        incremental_ratios: {12: 2%, 24: 3%, 36: 8%, 48: 13%, 60: 16%, 72: 17%, 84: 19%}
        tail_ratio: 22%
        weights: {ratio_development: 1, incremental_ratio: 1}
        reason: Both ratio methods follow the selected losses.
      ulae: {ratio: 5%, reason: An illustration; the seminar gives no ratio.}
