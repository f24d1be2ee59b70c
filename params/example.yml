# Example Mutual: three lines of one real insurer, accident years 1988-1997, valued at the end of
# 1997. The data are from the Casualty Actuarial Society's Schedule P database (see README.md in
# this folder). The name and every judgment are illustrations, not the insurer's.
format: 1
client: Example Mutual
valuation_date: 1997-12-31
units: thousands
prior: example/1996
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
        reason: Case reserves run off favorably after 24 months, but lifetime claims can reopen.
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

# A fictitious sample of the opinion. It stays a draft: it names no actuary and affirms nothing.
# The booked triangles, premium, development and Part 1 by line are the insurer's, for these three
# lines. Every other figure is synthetic.
opinion:
  engagement:
    domicile: the Example State
    pool_share: none
    users: the company's board and its insurance regulators
    purpose: It is given to accompany the annual statement.
    board_report: The findings are presented to the board at its first meeting after the year-end.
  dates: {accounting: 1997-12-31}
  basis:
    accounting: Statutory accounting principles.
    items: Unpaid losses and loss adjustment expense in the company's three lines.
    expenses: Defense and cost containment expense, and adjusting and other expense.
    discount: Reserves are not discounted.
    risk_margin: Reserves hold no explicit risk margin.
    recoveries: Reserves are net of anticipated salvage, and treat all reinsurance as collectible.
  reliance: {other_actuaries: []}
  statement:
    unpaid_losses: {1995: 97400, 1996: 101900, 1997: 121260}
    unpaid_lae: {1995: 19041, 1996: 19980, 1997: 23719}
    earned_premium: {1995: 109021, 1996: 105854, 1997: 108585}
    surplus: {1992: 61000, 1993: 72500, 1994: 84000, 1995: 97000, 1996: 116000, 1997: 124000}
    total_adjusted_capital: 124000
    authorized_control_level: 21000
    net_income: 9400
    assets: 322000
    retroactive_assumed: 0
    other_loss_reserves: {}
    long_duration_gross: 0
    long_duration_net: 0
    other_premium_reserves: {}
    nontabular_discount: 0
    tabular_discount: 0
    pools: 2150
    asbestos: 0
    environmental: 0
    extended_reporting_losses: 0
    extended_reporting_premium: 0
    health_losses: 0
    health_lae: 0
    health_premium: 0
    health_write_ins: 0
    other_disclosures: {}
  schedule_p:
    part_1: {13: 104300, 15: 34100, 17: 11900, 19: 8500, 21: 5600, 23: 1300, 24: 144979,
             32: 0, 33: 0, 35: 121260, 36: 23719}
    one_year_development: {1993: -4940, 1994: -5339, 1995: -3901, 1996: -10300, 1997: 1060}
    two_year_development: {1997: -13520}
    lines: example/schedule-p-part-1.csv
    segments:
      Workers compensation: Workers compensation
      Commercial auto: Commercial auto liability
      Other liability: Other liability
    tolerance: 1
    booked:
      Workers compensation: example/workers-compensation-booked.csv
      Commercial auto: example/commercial-auto-booked.csv
      Other liability: example/other-liability-booked.csv
  estimates:
    measure: The expected value over the outcomes that are reasonably foreseeable.
    range_basis: >-
      The range reflects other reasonable choices of factors and tails. It reaches further above
      the point than below, because lifetime medical claims can develop beyond ten years.
    net: {point: selected, low: {of_point: 90%}, high: {of_point: 120%}}
    gross: {point: 139000, low: {of_point: 90%}, high: {of_point: 120%}}
    other:
      Adjusting and other expense: {net: 5600, carried: 5600}
  conclusions: {net: reasonable, gross: reasonable}
  materiality: {amount: 12400, basis: It is 10% of surplus.}
  adverse_deviation:
    risk: yes
    factors: >-
      About half of the reserves are for workers compensation, where a few lifetime medical claims
      can be costly. Other liability claims are reported late and settle slowly.
  supposed_deficiency: 12400
  comments:
    salvage: Anticipated salvage and subrogation are about 1% of net reserves.
    discount: none
    pools: The company carries the reserves that the pools report to it, without adjustment.
    asbestos_environmental: none
    extended_reporting: none
    health: none
    long_duration: none
    collectibility: Management reports no disputed or overdue recoveries.
    retroactive_reinsurance: none
    financial_reinsurance: none
    changes: Factors and expected loss ratios were brought up to date with the new year.
    subsequent_events: none
    departures: none
  explanations:
    changed_estimates: The largest increases are in 1996, whose case reserves rose more than usual.
