source: 1986 Casualty Loss Reserve Seminar, Common Pitfalls in Reserve Analysis (Sherman), Exhibit 1
units: Thousands of dollars
paid: [5504, 12874, 6938, 4155, 2171, 1270, 818, 453, 345, 312]
closed: [16568, 18416, 1393, 504, 286, 184, 128, 85, 135, 53]
final_reserve: 1382
final_open: 146
