source: 1986 Casualty Loss Reserve Seminar, Common Pitfalls in Reserve Analysis (Sherman), Exhibit 2
units: Thousands of dollars
year_ends: [1978, 1979, 1980, 1981, 1982, 1983]
reported:
- [5, 5, 2, 2, 2, 2]
- [5, 2, 2, 2, 2, 2]
- [5, 5, 5, 2, 2, 2]
- [5, 2, 2, 2, 2, 2]
- [10, 10, 10, 0, 0, 0]
- [1, 0, 0, 0, 0, 0]
- [10, 10, 0, 0, 0, 0]
- [25, 35, 50, 100, 50, 50]
- [5, 25, 50, 50, 100, 115]
- [null, null, null, null, 25, 20]
year_closed: [1980, 1979, 1981, 1979, 1981, 1979, 1980, 1982, 1983, 1983]
