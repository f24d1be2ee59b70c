# Example County: a self-insurer studied straight from its loss runs. The claims are synthetic:
# they were simulated, and a few faults were planted for the data review to find.
format: 1
client: Example County
valuation_date: 2025-12-31
units: thousands
report:
  purpose: To show a reserve review built from claim-level files.
  data_source: All the claims are synthetic. They describe no real employer or claimant.
  sample: true

loss_runs:
  compensation:  # Year-end snapshots. The administrator changed in 2023, and so did the layout.
    units: whole
    vanished: carry
    files:
      - loss-run/first-administrator.csv
      - path: loss-run/second-administrator.csv
        columns:
          valuation_date: As Of
          claim: Claim No.
          accident_date: Date of Loss
          report_date: Date Reported
          status: Status
          paid: [Paid Indemnity, Paid Medical]
          case: Outstanding
  liability:  # Transactions, with one column of amounts and another of their types.
    units: whole
    files: loss-run/liability-transactions.csv
    types: {paid: Payment, case: Reserve, paid_alae: Legal}

segments:
  - name: Workers compensation
    basis: {reinsurance: net, alae: included, retention: 250000}
    data:
      loss_run: {name: compensation, limit: 250000}
      exposure: loss-run/payroll.csv
      control_totals: {paid: 6880, case: 1812, source: the county's ledger}
    selections:
      paid: {average: volume, tail: 1.02, reason: Claims can reopen after eight years.}
      reported: {average: volume, tail: 1.02, reason: Claims can reopen after eight years.}

  - name: Liability
    basis: {reinsurance: gross, alae: excluded}
    data:
      loss_run: liability
      control_totals: {paid: 4506, paid_alae: 716, source: the county's ledger}
    selections:
      paid: {average: volume, tail: 1.0, reason: Every claim of the oldest year is closed.}
      alae:
        tail_ratio: 0.2
        weights: {paid_development: 50%, ratio_development: 50%}
        reason: The two methods agree.
        origins:
          2025:
            weights: {incremental_ratio: 1}
            reason: No legal cost is paid yet, so there is nothing to develop.
