source: 1986 Casualty Loss Reserve Seminar, Basic Case Study 2 (Bedpan Mutual)
units: Dollars
reported:
  origins: [1981, 1982, 1983, 1984, 1985]
  ages: [12, 24, 36, 48, 60]
  values:
  - [524154, 2150951, 4941374, 5920749, 6686481]
  - [1161542, 6845706, 29903435, 30557800]
  - [2519425, 14682220, 42574046]
  - [4703943, 17481605]
  - [3989210]
counts:
  origins: [1981, 1982, 1983, 1984, 1985]
  ages: [12, 24, 36, 48, 60]
  values:
  - [39, 108, 243, 291, 317]
  - [60, 258, 793, 920]
  - [94, 389, 1005]
  - [161, 457]
  - [158]
paid:
  origins: [1981, 1982, 1983, 1984, 1985]
  values: [6686481, 27855909, 12243173, 1191877, 43507]
premium:
  origins: [1981, 1982, 1983, 1984, 1985]
  values: [7988341, 15932457, 18589109, 24407024, 26686512]
expected_ratio:
  origins: [1981, 1982, 1983, 1984, 1985]
  values: [0.83703, 1.6, 1.6, 1.6, 1.6]
printed: {development: 194000000, expected_ratio: 96000000, bornhuetter_ferguson: 131997298, counts_and_averages: 191667423}
