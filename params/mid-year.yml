# Example Pool: a valuation at June 30, from year-end triangles and one June diagonal. The data are
# synthetic. The premium of 2025 is what was earned by June 30.
format: 1
client: Example Pool
valuation_date: 2025-06-30
units: thousands
studies: [basic, intermediate]
report:
  purpose: To show a valuation between year ends.
  data_source: All the data are synthetic.
  sample: true

segments:
  - name: Liability
    basis: {reinsurance: net, alae: included}
    data:
      paid: mid-year/paid.csv
      reported: mid-year/reported.csv
      premium: {2018: 9200, 2019: 9660, 2020: 10140, 2021: 10650, 2022: 11180, 2023: 11740,
                2024: 12330, 2025: 6470}
    selections:
      paid: {tail: clark-weibull, reason: The curve fits the whole triangle closely.}
      reported: {tail: 1.0, reason: Reported losses are level by seven years.}
      interim:
        earned: 50%
        weight_on_actual: 50%
        reason: Accidents are not seasonal. Half a year's movement is half believed.
      expected: {loss_ratio: 65%, reason: The mean of the mature years.}
      origins:
        2025:
          weights: {reported_bornhuetter_ferguson: 1}
          reason: No earlier year was valued at six months.
    intermediate:
      answers: {newest-year-leverage: The newest origin rests on expected losses.}
