"""What a file leaves open is settled from the rest of it, with a note, or refused by setting."""

from datetime import date

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from reservekit.core import InputError
from reservekit.intake import read_by_origin, read_table, read_triangle

N = np.nan


def said(read, text):
    return any(text in note for note in read.notes)


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("$1,234", 1234),
        ("(1,234)", -1234),
        ("$ (1,234.50)", -1234.5),
        ("($1,234)", -1234),
        ("-$5", -5),
        ("1,234.5-", -1234.5),
        ("−7", -7),
        ("1 234.5", 1234.5),
        ("1'234.5", 1234.5),
        ("12,34,567.5", 1234567.5),
        ("1.5E+03", 1500),
        ("12.5%", 0.125),
        ("250 USD", 250),
        ("250*", 250),
        ("250\u00b9", 250),
        ("\uff11\uff12", 12),
        (".5", 0.5),
    ],
)
def test_spellings_of_a_number(save, cell, value):
    frame = read_table(save(f'id,x\na,"{cell}"\n'), {"x": "number"}).frame
    assert frame["x"].tolist() == [value]


@pytest.mark.parametrize(
    "cell", ["1,23,4", "1.2.3", "(5", "--5", "5k", "1e999", "1 2", "1_000", "TRUE"]
)
def test_what_is_not_a_number(save, cell):
    with pytest.raises(InputError, match=r"row 3.*is not a number"):
        read_table(save(f'id,x\na,1\nb,"{cell}"\n'), {"id": "text", "x": "number"})


@pytest.mark.parametrize(
    "cell",
    [
        *("2024-03-31", "3/31/2024", "31.03.2024", "31/3/24", "20240331", "45382", "31MAR2024"),
        *("31-Mar-24", "March 31st, 2024", "Sun, 31 Mar 2024", "2024-03-31T23:59:59-05:00"),
        *("3/31/2024 12:00:00 AM", "31. März 2024", "2024年3月31日"),
    ],
)
def test_spellings_of_a_date(save, cell):
    frame = read_table(save(f'id,x\na,"{cell}"\n'), {"x": "date"}).frame
    assert frame["x"].dt.date.tolist() == [date(2024, 3, 31)]


@pytest.mark.parametrize(
    ("cells", "options", "origins"),
    [
        (["AY2020", "Accident Year 2021"], {}, [2020, 2021]),
        (["Q4 2020", "1Q21"], {}, ["2020Q4", "2021Q1"]),
        (["2020-H2", "H1 2021"], {}, ["2020H2", "2021H1"]),
        (["Dec-20", "January 2021"], {}, ["2020-12", "2021-01"]),
        (["202012", "202101"], {}, ["2020-12", "2021-01"]),
        (["202004", "202101"], {"grain": "quarter"}, ["2020Q4", "2021Q1"]),
        (["01/07/2020", "01/07/2021"], {}, ["2020-07-01", "2021-07-01"]),
        (["6/30/2021", "6/30/2022"], {}, ["2020-07-01", "2021-07-01"]),
        (["7/1/2020 - 6/30/2021", "7/1/2021 - 6/30/2022"], {}, ["2020-07-01", "2021-07-01"]),
        (["FY21", "FY22"], {"year_end": 6}, ["2020-07-01", "2021-07-01"]),
        (["2010-11", "2011-12"], {"year_end": 6}, ["2010-07-01", "2011-07-01"]),
        (["1/1/2020", "2/1/2020", "3/1/2020"], {}, ["2020-01", "2020-02", "2020-03"]),
    ],
)
def test_spellings_of_an_origin(save, cells, options, origins):
    path = save("origin,premium\n" + "".join(f"{cell},1\n" for cell in cells))
    assert list(read_by_origin(path, **options).values.index) == origins


@pytest.mark.parametrize(
    ("text", "setting", "options", "latest"),
    [
        ("ay;12;24\n2020;1.234;2.345\n2021;1.500\n", "decimal", {"decimal": ","}, [2345, 1500]),
        ("ay,12,24\n2020,950,2.345\n2021,1.500\n", "decimal", {"decimal": ","}, [2345, 1500]),
        ("ay,12,24\n2020,-,5\n2021,3,-\n", "dash", {"dash": "zero"}, [5, 3]),
        ("ay,12,24\n2020/21,1,2\n2021/22,3\n", "year_end", {"year_end": 6}, [2, 3]),
        ("ay,12\n2020-01-01,1\n", "grain", {"grain": "year"}, [1]),
        ("ay,3\n202004,1\n202101,2\n", "grain", {"grain": "quarter"}, [1, 2]),
        ("ay,1,2\n2020,1,2\n", "ages", {"ages": "years"}, [2]),
        ("ay,loss year,age,x\n2020,2019,12,4\n", "origin", {"origin": "ay", "value": "x"}, [4]),
    ],
)
def test_a_refusal_names_the_setting_that_settles_it(save, text, setting, options, latest):
    with pytest.raises(InputError, match=rf"paid\.csv, row \d.*Set {setting} to"):
        read_triangle(save(text))
    assert read_triangle(save(text), **options).latest.tolist() == latest


def test_one_telling_number_settles_the_decimal_mark(save):
    triangle = read_triangle(save("ay;12;24\n2020;1.234;2.345,5\n2021;1.500\n"))
    assert triangle.values[0, 0] == 1234
    assert said(triangle, '"1.234" was read as 1234')
    with pytest.raises(InputError, match=r'row 3.*"1,5" is not a number where the decimal mark is'):
        read_triangle(save("ay;12;24\n2020;1.5;2.5\n2021;1,5\n"))


def test_factors_to_three_places_are_not_thousands(save):
    columns = {"age": "number", "factor": "number"}
    factors = read_table(save("age,factor\n12,1.234\n120,1.000\n"), columns).frame["factor"]
    assert factors.tolist() == [1.234, 1]
    with pytest.raises(InputError, match="Set decimal"):
        read_table(save("age\tfactor\n12\t1,234\n120\t1,000\n"), columns)


def test_dashes_settled_by_where_they_stand(save):
    zeros = read_triangle(save("ay,12,24,36\n2020,-,50,60\n2021,100,150,\n2022,$ -,,\n"))
    assert_array_equal(zeros.values, [[0, 50, 60], [100, 150, N], [0, N, N]])
    gap = read_triangle(save("ay,12,24,36\n2020,10,-,60\n2021,10,15,-\n2022,5,-,-\n"))
    assert_array_equal(gap.values[0], [10, N, 60])
    assert said(zeros, "read as zero") and "2020 at 24" in gap.warnings[0]


@pytest.mark.parametrize("cumulative", [True, False])
def test_padding_zeros_are_not_observed_but_real_ones_are(save, cumulative):
    path = save("ay,12,24,36\n2020,0,0,0\n2021,0,0,0\n2022,5,0,0\n")
    triangle = read_triangle(path, cumulative=cumulative)
    assert_array_equal(triangle.values, [[0, 0, 0], [0, 0, N], [5, N, N]])
    assert said(triangle, "Zeros after 2022-12-31")


def test_padding_under_a_book_in_run_off_needs_the_valuation_date(save):
    path = save("ay,12,24,36,48\n2020,5,4,0,0\n2021,6,0,0,0\n")
    assert "Set valuation_date" in read_triangle(path, cumulative=False).warnings[0]
    dated = read_triangle(path, cumulative=False, valuation_date="2023-12-31")
    assert_array_equal(dated.values, [[5, 9, 9, 9], [6, 6, 6, N]])


def test_empty_increments(save):
    path = save("ay,12,24,36\n2020,5,,1\n2021,6,1\n2022,7\n")
    with pytest.raises(InputError, match=r'row 2, column "24".*Set blank'):
        read_triangle(path, cumulative=False)
    assert read_triangle(path, cumulative=False, blank="zero").values[0].tolist() == [5, 5, 6]
    rows = read_triangle(
        save("ay,age,x\n2020,12,5\n2020,36,1\n2021,12,6\n2022,12,1\n"), cumulative=False
    )
    assert_array_equal(rows.values, [[5, 5, 6], [6, 6, N], [1, N, N]])
    assert "2020 at 24" in rows.warnings[0]


def test_the_valuation_date_cuts_later_diagonals_but_never_between_them(save):
    path = save("ay,12,24\n2020,1,2\n2021,3\n")
    assert read_triangle(path, valuation_date="2020-12-31", drop_later=True).values.tolist() == [
        [1]
    ]
    with pytest.raises(InputError, match=r"row 2.*or set drop_later"):
        read_triangle(path, valuation_date="2020-12-31")
    assert (
        "before the valuation date" in read_triangle(path, valuation_date="2022-12-31").warnings[0]
    )
    with pytest.raises(InputError, match="after the valuation date 2021-06-30"):
        read_triangle(path, valuation_date="2021-06-30", drop_later=True)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("ay,12,24\nPrior,7,8\n2020,1,2\n2021,3\n", "all earlier origins"),
        ("ay,12,24,36\n2020,1,2,3\n2022,3\n", "no row for origin 2021"),
        ("ay,12,24\n2020,,2\n2021,3\n", "no amount for 2020 at 12"),
        ("ay,12,24\n2020,1,\n2021,3\n", "no amount for 2020 at 24"),
        ("ay,12,24,36\n2020,1,2,3\n2021,4,5,5\n2022,6,6,6\n", "repeat the latest amount"),
        ("ay,12/31/20,12/31/21,6/30/22\n2020,1,2,3\n2021,,4,5\n2022,,,6\n", "out of step"),
    ],
)
def test_suspicions_are_warnings(save, text, warning):
    (given,) = read_triangle(save(text)).warnings
    assert warning in given


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("ay,12,24\n2020,1,2\n2O21,3\n", 'row 3, column "ay": "2O21" is not an origin'),
        ("ay,12,24\n2O20,1,2\n2021,3\n", 'row 2, column "ay": "2O20" is not an origin'),
        ("ay,age,x\n2O20,12,1\n2021,12,3\n", 'row 2, column "ay": "2O20" is not an origin'),
        ("ay,12,24\n2020,1,2\n,3\n", 'row 3, column "ay": the origin is missing'),
        ("ay,12,24\n2020,1,2\n2020,3\n", "row 3: origin 2020 at age 12 is also in row 2"),
        (",12,24\nUnknown,100,200\n2021,3\n", 'row 2, column A: "Unknown" is not an origin'),
        ("ay,12,12\n2020,1,2\n", "this age is there twice"),
        ("ay,l2,24,36\n2020,1,2,3\n2021,1,2\n", 'column "l2": this is not an age'),
        ("ay,12,24\n2020,1,100,2,000\n", "row 2: there are more cells than headings"),
        ("ay,2020,2021\n2020,1,2\n2021,3,4\n", "origin 2021 has an amount before it begins"),
        ("ay,12,24\n2020,1,2\n\nFactors\nay,12-24,24-36\n2020,2\n", "row 5.*such as A1:C2"),
        ("age,2020,2021\n12,1,x\n24,2\n", 'column C, row "12": "x" is not a number'),
        ("", "there is nothing to read"),
        ("%PDF-1.7\n", "this is not a table"),
    ],
)
def test_refusals(save, text, message):
    with pytest.raises(InputError, match=rf"^paid\.csv.*{message}"):
        read_triangle(save(text))


def test_origins_across_the_top(save):
    triangle = read_triangle(save("Paid\nage,2020,2021\n12,1,3\n24,2,\nSource: ledger\n"))
    assert_array_equal(triangle.values, [[1, 2], [3, N]])
    premium = read_by_origin(save("Year,2020,2021\nPremium,1900,2000\n"))
    assert premium.values.to_dict() == {2020: 1900, 2021: 2000}


def test_options_are_checked(save):
    path = save("ay,12\n2020,1\n")
    with pytest.raises(InputError, match='Did you mean "decimal"'):
        read_triangle(path, decimals=",")
    with pytest.raises(InputError, match="Choose 'zero' or 'missing'"):
        read_triangle(path, dash="0")
    with pytest.raises(InputError, match=r'no such file\. Did you mean "paid\.csv"'):
        read_triangle(path.with_name("piad.csv"))
