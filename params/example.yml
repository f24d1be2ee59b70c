# Example Mutual: three lines of one real insurer, accident years 1988-1997, valued at the end of
# 1997. The data are from the Casualty Actuarial Society's Schedule P database (see README.md in
# this folder). The name and every judgment are illustrations, not the insurer's.
format: 1
client: Example Mutual
valuation_date: 1997-12-31
units: thousands
prior: example/1996  # the estimates that a run of example-1996.yml saved
report:
  purpose: To show a year-end reserve review of three lines of business, on public data.
  data_source: >-
    The data are one insurer's Schedule P, from the loss reserving database that Glenn Meyers and
    Peng Shi compiled for the Casualty Actuarial Society. Reported losses are Schedule P incurred
    losses less bulk and IBNR reserves. The company's name is fictitious.
  sample: true

segments:
  - name: Workers compensation
    basis: {reinsurance: net, alae: included}
    carried: 71020
    data:
      paid: example/workers-compensation-paid.csv
      reported: example/workers-compensation-reported.csv
      premium: example/workers-compensation-premium.csv
    selections:
      paid:
        average: volume
        tail: reported-to-paid
        reason: Payment ratios are steady. The oldest year's case reserves are expected to be paid.
      reported:
        average: volume
        factors:
          12: {latest: 3, reason: The latest ratios reflect current case reserving.}
        tail: 1.01
        reason: Case reserves run off favourably after 24 months, but lifetime claims can reopen.
      expected:
        loss_ratio: {all: 50%, 1996-1997: 55%}
        reason: Mature years average about 50%. Premium has fallen since 1995 while losses have not.
      weights: {paid_development: 50%, reported_development: 50%}
      reason: The development methods agree on the mature years.
      origins:
        1996-1997:
          weights:
            paid_development: 25%
            reported_development: 50%
            reported_bornhuetter_ferguson: 25%
          reason: Case reserves point to higher costs than payments yet show.
    intermediate:
      answers:
        paid-incurred-gap: >-
          Schedule P has no counts to show the cause. Reported losses have the greater weight in the
          two newest years, where most of the gap lies.

  - name: Commercial auto
    basis: {reinsurance: net, alae: included}
    carried: 33884
    data:
      paid: example/commercial-auto-paid.csv
      reported: example/commercial-auto-reported.csv
      premium: example/commercial-auto-premium.csv
    selections:
      paid:
        average: volume
        latest: 5
        factors: {108: {factor: 1.0, reason: The one ratio is a small recovery.}}
        exclude: [{origin: 1988, age: 60, reason: Far above every later year at this age.}]
        tail: 1.0
        reason: First-year payment ratios have been lower since 1992. Nothing is open at ten years.
      reported:
        average: volume
        factors: {108: {factor: 1.0, reason: The one ratio is a small recovery.}}
        tail: 1.0
        reason: The ratios show no trend, and development ends by ten years.
      expected: {loss_ratio: 78%, reason: About the developed loss ratio of the mature years.}
      weights: {paid_development: 50%, reported_development: 50%}
      reason: The development methods agree closely.
      origins:
        1988: {ultimate: 6061, reason: Fully paid; no development is expected.}
        1997:
          weights: {paid_bornhuetter_ferguson: 50%, reported_bornhuetter_ferguson: 50%}
          reason: Less than a third of the year is paid.

  - name: Other liability
    basis: {reinsurance: net, alae: included}
    carried: 34475
    data:
      paid: example/other-liability-paid.csv
      reported: example/other-liability-reported.csv
      premium: example/other-liability-premium.csv
    selections:
      paid:
        average: volume
        tail: reported-to-paid
        reason: The ratios are volatile, so all years are used. Claims are still open at ten years.
      reported:
        average: volume
        tail: 1.02
        reason: Reported losses still rose in the tenth year.
      expected:
        loss_ratio: {all: 45%, 1996-1997: 53%}
        reason: Mature years average about 45%, and the two latest are emerging higher.
      weights: {paid_development: 1, reported_development: 2}
      reason: Payments are slow and lumpy, so reported losses count for more.
      origins:
        1995-1997:
          weights: {reported_development: 50%, reported_bornhuetter_ferguson: 50%}
          reason: Too little is paid for paid development to be reliable.

uncertainty:
  correlation: 25%
  reason: A little above the industry's, since one claims department handles all three lines.

discounting:
  rate: 5.5%
  basis: risk-free
  reason: An illustrative government yield for the end of 1997.
  cautious: {margin: 15%, interest: 4.5%, reason: Adverse costs together with lower yields.}
