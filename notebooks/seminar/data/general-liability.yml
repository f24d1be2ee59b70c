source: 1986 Casualty Loss Reserve Seminar, Common Pitfalls in Reserve Analysis (Sherman), Exhibit 5
units: Factors
factors: [1.839, 1.279, 1.185, 1.077, 1.039, 1.033, 1.029, 1.03, 1.019, 1.014, 1.016, 1.013, 1.012, 1.008]
printed: {a: 0.88614, b: 1.7338, r2: 0.98278, four_to_fifteen: 1.329}
