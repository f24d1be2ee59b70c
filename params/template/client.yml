# yaml-language-server: $schema=client.schema.json
#
# A reservekit client file: where the data are, and every judgment with its reason.
#   reservekit check client.yml            validates this file and its data
#   reservekit run client.yml --out out    runs the studies and renders the report
#
# The three CSV files beside this one hold made-up figures. Replace them with the client's, and
# then replace the selections below, which suit only the made-up figures.
format: 1
client: New Client
valuation_date: 2025-12-31    # the date of the triangles' latest diagonal
units: whole                  # whole, thousands or millions

# report:
#   purpose: To support the reserves in the year-end financial statements.
#   data_source: The client's finance department supplied the data.

segments:                     # one entry for each line or programme
  - name: General liability
    basis: {reinsurance: net, alae: included}
    # carried: 2900000        # the reserve on the books, to compare with the estimate

    data:                     # paths start from this file's folder; paid or reported is enough
      paid: paid.csv          # cumulative, origins down and ages in months across
      reported: reported.csv  # paid plus case reserves
      premium: premium.csv    # origin, earned premium
      # paid: {path: data.xlsx, sheet: Paid, cumulative: false}
      # reported_counts: reported-counts.csv
      # closed_counts: closed-counts.csv
      # paid_alae: paid-alae.csv

    selections:               # what you leave out takes a default, and is printed as one
      paid:
        average: volume       # or simple, linear-weighted, square-weighted, harmonic, truncated
        # latest: 3           # only the latest origins
        # factors: {12: 2.1, 24: simple}        # by starting age: a number or another average
        # exclude: [{origin: 2022, age: 12, reason: One large claim.}]
        tail: reported-to-paid   # a number, or exponential, half-rule, repeat-factor, ...
        reason: Payments are steady, and the oldest year's case reserves are expected to be paid.
      reported:
        average: volume
        tail: 1.005
        reason: Reported losses are still rising slightly at the last age.
      # expected: {loss_ratio: 68%, reason: The pricing plan.}   # for Bornhuetter-Ferguson

      # Indications include paid_development, reported_development, expected_loss,
      # paid_bornhuetter_ferguson, reported_bornhuetter_ferguson, reported_benktander and
      # reported_cape_cod.
      weights: {paid_development: 50%, reported_development: 50%}
      reason: The two development methods agree closely.
      # origins:
      #   "2024-2025": {weights: {reported_cape_cod: 1}, reason: Too young to develop.}
      #   "2020": {ultimate: 1370000, reason: The last open claim settled in January.}
      # ulae: {ratio: 6%, reason: Paid ULAE over paid losses in the last three years.}

# opinion: {}                 # also draft the statement of actuarial opinion
