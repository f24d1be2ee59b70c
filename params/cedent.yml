# Example Cedent: an insurer that buys reinsurance. Everything here is synthetic: the claims and
# triangles were simulated, and the treaties and reinsurers are invented.
format: 1
client: Example Cedent
valuation_date: 2025-12-31
units: thousands
studies: [basic, reinsurance, recoverables]
surplus: 60000
report:
  purpose: To show gross, ceded and net reserves that tie, by treaty and by reinsurer.
  data_source: All the data are synthetic. They describe no real insurer or reinsurer.
  sample: true

loss_runs:
  liability: {files: cedent/liability.csv, units: whole}
  property: {files: cedent/property.csv, units: whole}

segments:
  - name: Liability
    basis: {reinsurance: gross, alae: excluded}
    data:
      loss_run: liability
      premium: {2018: 13500, 2019: 14200, 2020: 15100, 2021: 15900,
                2022: 16800, 2023: 17700, 2024: 18600, 2025: 19500}
    selections:
      paid: {average: volume, tail: 1.0, reason: Every claim of the oldest year is closed.}
      reported: {average: volume, tail: 1.0, reason: Every claim of the oldest year is closed.}
      weights: {reported_development: 50%, reported_cape_cod: 50%}
      reason: A few large settlements make payments erratic.
      alae: {weights: {reported_development: 1}, reason: ALAE carries case reserves.}
    reinsurance:
      claim_details: cedent/claim-details.csv
      treaties:
        - name: First excess
          type: excess
          origins: 2018-2021
          tier: 1
          retention: 250000
          limit: 750000
          alae: pro-rata
          rate: 21%
          reinsurers: {Alder Re: 50%, Birch Re: 30%, Dunmore Re: 20%}
          commuted: {Dunmore Re: {2018: 420, 2019: 450}}
        - name: First excess
          type: excess
          origins: 2022-2025
          tier: 1
          retention: 300000
          index_step: 15000
          limit: 600000
          alae: pro-rata
          aggregate_deductible: 500000
          rate: 13%
          swing: {load: 1.15, minimum: 8%, maximum: 20%}
          cv: 0.45
          reinsurers: {Alder Re: 60%, Cedar Re: 40%}
          reason: Only about ten claims a year reach this layer.
        - name: Second excess
          type: excess
          tier: 1
          retention: 1000000
          limit: 1000000
          alae: pro-rata
          reinstatements: [100%, 50%]
          rate: 4%
          cv: 1.0
          reason: One claim more or less changes the year.
          reinsurers: {Alder Re: 45%, Birch Re: 45%}
          projection:
            benchmark: High excess
            loss_cost: 3%
            reason: Too few claims reach this layer to give it a pattern or a cost of its own.
        - name: Quota share
          type: quota-share
          origins: 2023-2025
          tier: 2
          share: 25%
          alae: included
          corridor: {start: 70%, end: 80%}
          aggregate_limit: 110%
          commission: 30%
          sliding_scale: {points: {50%: 35%, 60%: 30%, 70%: 22%}, carry_forward: true}
          cv: 0.2
          reason: The excess treaties take out the large claims.
          reinsurers: {Birch Re: 15%, Cedar Re: 10%}

  - name: Property
    basis: {reinsurance: gross, alae: included}
    data:
      loss_run: property
      premium: {2018: 8800, 2019: 9300, 2020: 9900, 2021: 10500,
                2022: 11200, 2023: 12100, 2024: 13000, 2025: 14000}
    selections:
      paid: {average: volume, tail: 1.0, reason: Claims close within three years.}
      reported: {average: volume, tail: 1.0, reason: Claims close within three years.}
      weights: {reported_development: 1}
      reason: Property claims are reported and reserved quickly.
    reinsurance:
      claim_details: cedent/claim-details.csv
      treaties:
        - name: Surplus
          type: surplus
          tier: 1
          retention: 1000000
          lines: 4
          rate: 34%
          commission: 27.5%
          profit_commission:
            share: 20%
            margin: 7.5%
            carry_forward: true
            booked: {2018: 260, 2019: 82, 2021: 179}
          cv: 0.15
          reason: Property reserves settle close to their estimates.
          reinsurers: {Birch Re: 100%}
        - name: Catastrophe
          type: excess
          tier: 2
          retention: 1000000
          limit: 3000000
          alae: included
          rate: 7%
          reinsurers: {Alder Re: 95%}
        - name: Stop loss
          type: stop-loss
          origins: 2024-2025
          tier: 3
          retention: 75%
          limit: 25%
          alae: included
          rate: 2%
          cv: 0.15
          reason: Property reserves settle close to their estimates.
          reinsurers: {Cedar Re: 90%}

  - name: Automobile  # No claim detail: gross and net are projected, and ceded is the difference.
    basis: {reinsurance: gross, alae: included}
    data:
      paid: cedent/auto-gross-paid.csv
      reported: cedent/auto-gross-reported.csv
      premium: {2020: 7600, 2021: 8000, 2022: 8500, 2023: 8900, 2024: 9400, 2025: 10000}
    reinsurance:
      net:
        data:
          paid: cedent/auto-net-paid.csv
          reported: cedent/auto-net-reported.csv
          premium: {2020: 6400, 2021: 6750, 2022: 7150, 2023: 7500, 2024: 7900, 2025: 8400}
        reinsurers: {Alder Re: 100%}

benchmarks:
  High excess:
    measure: reported
    source: A synthetic pattern
    cdf: {12: 5.0, 24: 2.3, 36: 1.5, 48: 1.2, 60: 1.08, 72: 1.03, 84: 1.01, 96: 1.0}

reinsurers:
  Alder Re:
    rating: Very strong
    billed: 610
    default_probability: 0.2%
    recovery_rate: 50%
    reason: It pays within thirty days.
  Birch Re:
    rating: Strong
    billed: 480
    payable: 350
    default_probability: 0.5%
    recovery_rate: 50%
    reason: It pays within sixty days.
  Cedar Re:
    rating: Weak
    billed: 240
    disputed: 300
    chance_of_losing: 40%
    collateral: 1200
    default_probability: 6%
    recovery_rate: 40%
    reason: Leverage has more than doubled in three years.
    statements:
      path: cedent/cedar-statements.csv
      flag_above: {gross_leverage: 3, combined_ratio: 110%, unexplained_fall: 10%}
    commutation:
      interest: 4.5%
      contingency: 5%
      unearned_premium: 400
      loss_ratio: 105%
      offer: 4900
      reason: Cedar Re has offered to commute all its shares.
  Dunmore Re:
    rating: Insolvent
    billed: 520
    collateral: 150
    default_probability: 100%
    recovery_rate: 35%
    reason: In liquidation. The liquidator expects to pay about a third.
