source: 1986 Casualty Loss Reserve Seminar, Intermediate Techniques II (Halpert), slides 3-1 to 4-5
units: Factors
factors: [1.83, 1.237, 1.216, 1.136, 1.092, 1.082, 1.057]
cdf: {12: 6.7204, 24: 3.6724, 36: 2.9682, 48: 2.4414, 60: 2.1496, 72: 1.9677, 84: 1.8188}
printed:
  tail: 1.836
  interpolated_cdf: [4.6019, 3.102, 2.5538, 2.256, 2.0638, 1.9271]
