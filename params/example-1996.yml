# Example Mutual a year before example.yml: the same insurer's data, cut off at the end of 1996.
# The data are from the Casualty Actuarial Society's Schedule P database (see README.md in this
# folder). The name and every judgment are illustrations, not the insurer's.
format: 1
client: Example Mutual
valuation_date: 1996-12-31
units: thousands
studies: [basic]
report:
  purpose: To show a year-end reserve review of three lines of business, on public data.
  data_source: >-
    The data are one insurer's Schedule P, from the loss reserving database that Glenn Meyers and
    Peng Shi compiled for the Casualty Actuarial Society. The company's name is fictitious.
  sample: true

segments:
  - name: Workers compensation
    basis: {reinsurance: net, alae: included}
    # The files run to 1997. drop_later reads them as they stood at the valuation date.
    data:
      paid: {path: example/workers-compensation-paid.csv, drop_later: true}
      reported: {path: example/workers-compensation-reported.csv, drop_later: true}
      premium: example/workers-compensation-premium.csv
    selections:
      paid:
        average: volume
        tail: reported-to-paid
        reason: Payment ratios are steady. The oldest year's case reserves are expected to be paid.
      reported:
        average: volume
        tail: 1.01
        reason: Case reserves run off favorably after 24 months, but lifetime claims can reopen.
      expected:
        loss_ratio: {all: 50%, "1996": 52%}
        reason: Mature years average about 50%, and premium fell in the latest year.
      weights: {paid_development: 50%, reported_development: 50%}
      reason: The development methods agree on the mature years.
      origins:
        1995-1996:
          weights:
            paid_development: 25%
            reported_development: 50%
            reported_bornhuetter_ferguson: 25%
          reason: The two latest years are too young to rest on development alone.

  - name: Commercial auto
    basis: {reinsurance: net, alae: included}
    data:
      paid: {path: example/commercial-auto-paid.csv, drop_later: true}
      reported: {path: example/commercial-auto-reported.csv, drop_later: true}
      premium: example/commercial-auto-premium.csv
    selections:
      paid:
        average: volume
        latest: 5
        exclude: [{origin: 1988, age: 60, reason: Far above every later year at this age.}]
        tail: 1.0
        reason: First-year payment ratios have been lower since 1992. Nothing is left open.
      reported:
        average: volume
        tail: 1.0
        reason: The ratios show no trend, and development has ended by the last age.
      expected: {loss_ratio: 76%, reason: About the developed loss ratio of the mature years.}
      weights: {paid_development: 50%, reported_development: 50%}
      reason: The development methods agree closely.
      origins:
        1996:
          weights: {paid_bornhuetter_ferguson: 50%, reported_bornhuetter_ferguson: 50%}
          reason: Less than a third of the year is paid.

  - name: Other liability
    basis: {reinsurance: net, alae: included}
    data:
      paid: {path: example/other-liability-paid.csv, drop_later: true}
      reported: {path: example/other-liability-reported.csv, drop_later: true}
      premium: example/other-liability-premium.csv
    selections:
      paid:
        average: volume
        tail: reported-to-paid
        reason: The ratios are volatile, so all years are used. Claims are open at the last age.
      reported:
        average: volume
        tail: 1.03
        reason: Claims are open at the last age, and late ones tend to grow.
      expected:
        loss_ratio: 45%
        reason: Mature years average about 45%.
      weights: {paid_development: 1, reported_development: 1}
      reason: Neither method has proved the better on the mature years.
      origins:
        1994-1996:
          weights: {reported_development: 50%, reported_bornhuetter_ferguson: 50%}
          reason: Too little is paid for paid development to be reliable.
