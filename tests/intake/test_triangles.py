from datetime import date

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from reservekit.core import InputError
from reservekit.intake import read_triangle

N = np.nan
VALUES = [[1000, 1500, 1650], [1100, 1700, N], [900, N, N]]
WIDE = "origin,12,24,36\n2020,1000,1500,1650\n2021,1100,1700,\n2022,900,,\n"
BODY = WIDE.partition("\n")[2]
CELLS = [(2020 + i, j, v) for i, row in enumerate(VALUES) for j, v in enumerate(row) if v == v]


def long(header, line):
    return "\n".join([header, *(line(*cell) for cell in CELLS)])


SAME = {
    "plain": WIDE,
    "two header rows": "Accident year,Months of development,,\n" + WIDE.removeprefix("origin"),
    "lags above ages": "Lag,1,2,3\n" + WIDE,
    "units": "origin,12,24,36\n,(USD),(USD),(USD)\n" + BODY,
    "numbered columns": "origin,12,24,36\n(1),(2),(3),(4)\n" + BODY,
    "no corner": WIDE.removeprefix("origin"),
    "ragged": WIDE.replace(",,\n", "\n").replace(",\n", "\n"),
    "old Mac lines": WIDE.replace("\n", "\r"),
    "tabs": WIDE.replace(",", "\t"),
    "sep line": "sep=|\n" + WIDE.replace(",", "|"),
    "titles": "Paid losses, net\nRows:,3\n\n,Months,,\n" + WIDE,
    "total and notes": WIDE + "\nTotal,3000,3200,1650\nNote: net, of salvage, 2022\n* unaudited\n",
    "unlabelled total": WIDE + ",3000,3200,1650\n",
    "total column": "AY,12,24,36,Total\n2020,1000,1500,1650,1\n2021,1100,1700,,2\n2022,900,,,3\n",
    "dressed": 'AY,12 mos,24 mos,36 mos\nAY 2020,"$1,000","$1,500","$1,650"\n'
    'AY 2021*,"$1,100","$1,700",-\nAY 2022,$900,-,-\n',
    "points": "Jahr;12;24;36\n2020;1.000;1.500;1.650\n2021;1.100;1.700;\n2022;900;;\n",
    "commas": "Jahr;12;24;36\n2020;1000,0;1500,0;1650,0\n2021;1100,0;1700,0;\n2022;900,0;;\n",
    "zero padding": WIDE.replace("1700,", "1700,0").replace("900,,", "900,0,0"),
    "n/a padding": WIDE.replace("1700,", "1700,NA").replace("900,,", "900,#N/A,n/a"),
    "lags from 1": "origin,1,2,3\n" + BODY,
    "lags from 0": "origin,0,1,2\n" + BODY,
    "years": "origin,Year 1,Year 2,Year 3\n" + BODY,
    "backwards": "36,24,12,origin\n,,900,2022\n,1700,1100,2021\n1650,1500,1000,2020\n",
    "dates across": "AY,12/31/2020,12/31/2021,12/31/2022\n2020,1000,1500,1650\n"
    "2021,0,1100,1700\n2022,,,900\n",
    "years across": ",2020,2021,2022\n2020,1000,1500,1650\n2021,-,1100,1700\n2022,-,-,900\n",
    "long": long("origin,age,paid", lambda o, j, v: f"{o},{12 * j + 12},{v}"),
    "long lags": long("Paid,DevelopmentLag,AccidentYear", lambda o, j, v: f"{v},{j + 1},{o}"),
    "long dates": long("origin,as of,paid", lambda o, j, v: f"1/1/{o},31 Dec {o + j},{v}"),
    "long year ends": long("origin,valuation,x", lambda o, j, v: f"{o}-12-31,{o + j}1231,{v}"),
    "long German": long("Anfalljahr;Alter;Zahlung", lambda o, j, v: f"{o};{12 * j + 12};{v}"),
}


@pytest.mark.parametrize("name", SAME)
@pytest.mark.parametrize("valuation_date", [None, "2022-12-31"])
def test_every_layout_gives_one_triangle(save, name, valuation_date):
    triangle = read_triangle(save(SAME[name]), valuation_date=valuation_date)
    assert_array_equal(triangle.values, VALUES)
    assert (list(triangle.origins), triangle.ages) == ([2020, 2021, 2022], (12, 24, 36))
    assert not triangle.warnings


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(save, encoding):
    text = WIDE.replace("origin", "Année").replace("900", "900 €")
    assert_array_equal(read_triangle(save(text, encoding=encoding)).values, VALUES)


def test_increments_are_accumulated(save):
    path = save("origin,0-12,12-24,24-36\n2020,1000,500,150\n2021,1100,600\n2022,900\n")
    assert_array_equal(read_triangle(path, cumulative=False).values, VALUES)
    assert "look incremental" in read_triangle(path).warnings[0]


def test_one_diagonal(save):
    path = save("origin,amount\n2021,130\n2022,50\n")
    triangle = read_triangle(path, valuation_date=date(2022, 6, 30))
    assert triangle.latest_ages.to_dict() == {2021: 18, 2022: 6}
    assert not triangle.warnings
    with pytest.raises(InputError, match="set valuation_date"):
        read_triangle(path)


def test_where_picks_a_segment(save):
    path = save("line,origin,age,paid\nWC,2020,12,1\nGL,2020,12,2\n")
    assert read_triangle(path, where={"Line": "gl"}).values.tolist() == [[2]]
    with pytest.raises(InputError, match=r'row 3.*also in row 2.*where to \{"line": "WC"\}'):
        read_triangle(path)
    with pytest.raises(InputError, match=r'no row has "WCC". Did you mean "WC"'):
        read_triangle(path, where={"line": "WCC"})
