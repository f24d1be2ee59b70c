# Example Claims Service: an administrator that has been paid to handle claims to their conclusion,
# and reserves for the work still to do. It bears no losses. The counts are synthetic: lost-time
# claims simulated month by month, with closings that slow a little from 2024.
format: 1
client: Example Claims Service
valuation_date: 2025-12-31
units: thousands
report:
  purpose: To estimate the cost of handling the open claims, and to test the fees charged.
  data_source: The data are synthetic, and the company is fictitious.
  sample: true

segments:
  - name: Lost-time claims
    basis: {claims: Lost-time claims by the year reported}
    carried: 7200
    data:
      reported_counts: administrator/reported-counts.csv
      closed_counts: administrator/closed-counts.csv
    managed_care:
      claim_handling:
        monthly_cost: 90
        inflation: 3%
        origin_basis: report
        unreported_claims: 120
        reason: Handlers' hours in the 2025 work study, at current salaries and overhead.
        lifetime:
          share: 33%
          years: 15
          reason: Claims open after six years need little more than payment of benefits.
        pricing:
          duration: 18
          states: {Short-duration states: 13, Long-duration states: 26}
          intake: 260
          early_cost: 140
          early_months: 2
          limit: 24
          activity: administrator/activity.csv
          opening_reserve: 4300
          reason: Near the duration that the counts show for the mature years.
        monitor:
          open: administrator/open-by-quarter.csv
          reported: administrator/reported-by-quarter.csv
          targets: {3: 76%, 6: 52%, 12: 31%}
