# The self-insurer of Hartman & Fallquist, "Self-Insurance Reserves: A Catch-Up Game?"
# (National Underwriter). With their selections and rounding the total ultimate is 9,912,370.
format: 1
client: Hartman & Fallquist Self-Insurer
valuation_date: 1982-12-31
units: whole
rounding: {cdf_decimals: 3}
report:
  purpose: To reproduce the worked example of Hartman & Fallquist.
  data_source: >-
    Paid losses are as printed in the article. It prints only ratios of paid to reported losses,
    from which the reported triangle is recovered to the nearest $10,000.
  sample: true

segments:
  - name: Self-insured losses
    data:
      paid: hartman/paid.csv
      reported: hartman/reported.csv
    selections:
      paid:
        factors: {12: 2.3, 24: 1.37, 36: 1.16, 48: 1.14, 60: 1.047, 72: 1.028, 84: 1.022}
        tail: 1.032
        reason: The authors' selections, from their Exhibit IV.
      weights: {paid_development: 1}
      reason: The article projects paid losses alone.
