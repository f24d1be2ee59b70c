# The statement-year table: the item numbers, statement references, thresholds and checklist of
# the opinion. These change from year to year. The entries below were gathered from secondary
# sources, not from the NAIC's instructions or the standards themselves, so check each one against
# this year's instructions and the state's law. Then enter the statement year:
year:

# Exhibits A and B, in the order printed. Change a number or a label, or delete a line that this
# year's form lacks. The name at the start of a line says which amount it is, and must stay.
exhibit_a:
  unpaid_losses: {item: "1", label: "Unpaid losses, net (page 3, line 1)"}
  unpaid_lae: {item: "2", label: "Unpaid loss adjustment expense, net (page 3, line 3)"}
  gross_losses: {item: "3", label: "Unpaid losses, direct and assumed (Schedule P, Part 1)"}
  gross_lae: {item: "4", label: "Unpaid loss adjustment expense, direct and assumed (Schedule P, Part 1)"}
  retroactive_assumed: {item: "5", label: "Retroactive reinsurance reserve assumed (page 3, write-in)"}
  other_loss_reserves: {item: "6", label: Other loss reserve items}
  long_duration_gross: {item: "7", label: "Unearned premium on long-duration contracts, direct and assumed"}
  long_duration_net: {item: "8", label: "Unearned premium on long-duration contracts, net"}
  other_premium_reserves: {item: "9", label: Other premium reserve items}

# Sources disagree on whether accident and health is item 12 or 13.
exhibit_b:
  name: {item: "1", label: Name of the actuary}
  relationship: {item: "2", label: Relationship to the company}
  designation_code: {item: "3", label: Designation}
  type: {item: "4", label: Type of opinion}
  materiality: {item: "5", label: Standard of materiality}
  risk: {item: "6", label: Significant risk of material adverse deviation}
  surplus: {item: "7", label: "Statutory surplus (page 3, line 37)"}
  salvage: {item: "8", label: "Anticipated salvage and subrogation (Schedule P, Part 1)"}
  nontabular_discount: {item: "9.1", label: Non-tabular discount}
  tabular_discount: {item: "9.2", label: Tabular discount}
  pools: {item: "10", label: Share of the reserves of voluntary and involuntary pools}
  asbestos: {item: "11.1", label: Asbestos reserves}
  environmental: {item: "11.2", label: Environmental reserves}
  extended_reporting_losses: {item: "12.1", label: "Claims-made extended reporting, held as losses and expense"}
  extended_reporting_premium: {item: "12.2", label: "Claims-made extended reporting, held as unearned premium"}
  health_losses: {item: "13.1", label: "Long-duration accident and health: losses"}
  health_lae: {item: "13.2", label: "Long-duration accident and health: loss adjustment expense"}
  health_premium: {item: "13.3", label: "Long-duration accident and health: unearned premium"}
  health_write_ins: {item: "13.4", label: "Long-duration accident and health: write-in items"}
  other_disclosures: {item: "14", label: Other items commented on}

# The letters that Exhibit B prints.
codes:
  employee: E
  consultant: C
  reasonable: R
  deficient: I
  redundant: E
  qualified: Q
  no opinion: "N"
designations:
  F: FCAS
  A: ACAS
  S: "FSA, general insurance"
  M: Approved by the Casualty Practice Council
  O: Other

# The columns of Schedule P, Part 1, Summary whose totals add up to each amount.
columns:
  gross_losses: [13, 15]
  gross_lae: [17, 19, 21]
  salvage: [23]
  net_unpaid: [24]
  discount: [32, 33]
  net_losses: [35]
  net_lae: [36]
# What rounding may account for, in whole dollars for each Schedule P column in a tie-out.
rounding: 1000

# An IRIS ratio is unusual at its limit or above, after rounding to a whole percent.
iris:
  one_year: {number: "11", limit: 20%}
  two_year: {number: "12", limit: 20%}
  current: {number: "13", limit: 25%}
# A year with less premium than this share of surplus gives no ratio of reserves to premium.
small_premium: 10%

# The summary needs an explanation if one-year development is above this share of prior surplus
# in so many of the latest years.
adverse_development: {limit: 5%, years: 3, of: 5}

# Regulators expect a comment if this share of net reserves is more than total adjusted capital
# less this multiple of the authorized control level.
bright_line: {share: 10%, multiple: 2}

# Candidates for the standard of materiality. They are listed, and none is chosen for you.
materiality:
  reserves: [5%, 10%]
  surplus: [5%, 10%, 20%]
  net_income: [50%, 100%]
  capital_levels: {company action: 2, regulatory action: 1.5, authorized control: 1, mandatory control: 0.7}

years_kept: 7

calendar:
  Opinion: "March 1, with the annual statement. Public."
  Summary: "March 15, to the state of domicile. Confidential."
  Report: "Available by May 1, or two weeks after a request. Confidential."
  Appointment or replacement: The company reports it within five business days.
  An error in the opinion: The actuary tells the board within five business days.

# The report's checklist. An entry with `see` is answered by those keys of the opinion block; the
# actuary answers each other entry under opinion.disclosures, by its name here.
checklist:
  actuary: {standard: ASOP 41, subject: Responsible actuary, see: [actuary.name]}
  qualification: {standard: ASOP 41, subject: Qualification, see: [actuary.qualification]}
  conflicts: {standard: ASOP 41, subject: Conflicts of interest, see: [actuary.conflicts]}
  users: {standard: "ASOP 36, 41", subject: Intended users, see: [engagement.users]}
  purpose: {standard: "ASOP 41, 43", subject: Scope and purpose, see: [engagement.purpose, basis.items]}
  documents: {standard: ASOP 41, subject: "The documents that form the report, and its version"}
  limits_on_use: {standard: "ASOP 41, 43", subject: "Limits on use, and constraints on the work"}
  information_date: {standard: "ASOP 41, 43", subject: Information date, see: [dates.review]}
  subsequent_events: {standard: ASOP 41, subject: Subsequent events, see: [comments.subsequent_events]}
  prescribed_assumptions: {standard: ASOP 41, subject: Assumptions prescribed by law or set by others}
  departures: {standard: ASOP 41, subject: Departures from standards, see: [comments.departures]}
  changes: {standard: "ASOP 41, 43", subject: Changes from earlier results, see: [explanations.changed_estimates]}
  methods: {standard: "ASOP 36, 43", subject: Changes in methods and assumptions, see: [comments.changes]}
  data_sources: {standard: "ASOP 23, 41", subject: "Sources of the data, and the extent of reliance on others"}
  data_review: {standard: ASOP 23, subject: "The review made of the data, or why none was made"}
  data_limitations: {standard: ASOP 23, subject: "Limitations of the data, unresolved concerns and possible bias"}
  data_adjustments: {standard: ASOP 23, subject: Corrections and judgmental adjustments to the data}
  measure: {standard: ASOP 43, subject: Intended measure, see: [estimates.measure]}
  coverage: {standard: "ASOP 36, 43", subject: "Stated basis, expenses and recoveries", see: [basis.accounting, basis.expenses, basis.recoveries]}
  risks: {standard: "ASOP 36, 41, 43", subject: Significant risks and uncertainty, see: [adverse_deviation.factors]}
  single_method: {standard: ASOP 43, subject: The reason for relying on a single method anywhere}
  range: {standard: ASOP 43, subject: Basis of any range, see: [estimates.range_basis]}
  materiality: {standard: ASOP 36, subject: Basis of the standard of materiality, see: [materiality.basis]}
  collectibility: {standard: ASOP 36, subject: Collectibility of reinsurance, see: [comments.collectibility]}
  discount: {standard: ASOP 20, subject: Discount rates and their basis, see: [basis.discount]}
  risk_margin: {standard: ASOP 20, subject: Risk margin, see: [basis.risk_margin]}
  cash_flows: {standard: ASOP 20, subject: "Timing of payments, and the dates and amount of any discount"}
