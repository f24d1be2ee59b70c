"""Small inputs on which reserving tools fail: reading and grain."""

from datetime import date

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from reservekit.core import InputError, Triangle
from reservekit.intake import read_triangle, regroup

N = np.nan


def test_zeros_survive_reading_display_and_export(save):
    triangle = read_triangle(save("origin,12,24,36\n2020,0,50,60\n2021,100,150\n2022,0\n"))
    assert_array_equal(triangle.values, [[0, 50, 60], [100, 150, N], [0, N, N]])
    assert repr(triangle).splitlines()[-1].split() == ["2022", "0.0"]
    assert_array_equal(read_triangle(save(triangle.to_frame().to_csv())).values, triangle.values)


def test_mid_year_valuations(save):
    text = "origin,valuation,paid\n2022,2022-06-30,40\n2022,2023-06-30,130\n2023,2023-06-30,50\n"
    triangle = read_triangle(save(text))
    assert (triangle.ages, triangle.valuation_date) == ((6, 18), date(2023, 6, 30))
    assert_array_equal(triangle.values, [[40, 130], [50, N]])


def test_fiscal_quarters(save):
    origins = ["2023-05-01", "2023-08-01", "2023-11-01", "2024-02-01"]
    text = "origin,valuation,paid\n" + "".join(f"{origin},2024-04-30,1\n" for origin in origins)
    triangle = read_triangle(save(text))
    assert triangle.latest_ages.to_dict() == dict(zip(origins, [12, 9, 6, 3], strict=True))
    assert not triangle.warnings


def quarters(first, count):
    """Each quarter pays 1 in every quarter."""
    rows = [range(1, count - at + 1) for at in range(count)]
    origins = [f"{(first + 3 * at) // 12}-{(first + 3 * at) % 12 + 1:02}-01" for at in range(count)]
    return Triangle.from_rows(rows, origins, range(3, 3 * count + 1, 3))


def test_fiscal_quarters_regroup_to_fiscal_years():
    source = quarters(2021 * 12 + 11, 8)
    assert source.valuation_date == date(2023, 11, 30)
    years = regroup(source, "year")
    assert (list(years.origins), years.ages) == (["2021-12-01", "2022-12-01"], (12, 24))
    assert_array_equal(years.values, [[10, 26], [10, N]])
    assert years.latest.sum() == source.latest.sum()
    assert not years.warnings


def test_regrouping_keeps_a_mid_year_diagonal_and_names_a_part_year():
    years = regroup(quarters(2022 * 12 + 3, 5))
    assert years.ages == (6, 18)
    assert_array_equal(years.values, [[1, 12], [3, N]])
    assert years.warnings == ("Origin 2022 is made of only some of its periods.",)
    assert regroup(quarters(2022 * 12, 4), development="quarter").values.tolist() == [[1, 3, 6, 10]]
    with pytest.raises(InputError, match="cannot be split"):
        regroup(years, "quarter")


@pytest.mark.parametrize("ages", [range(3, 25, 3), range(1, 9)])
def test_annual_origins_with_quarterly_ages(save, ages):
    text = f"origin,{','.join(map(str, ages))}\n2022,1,2,3,4,5,6,7,8\n2023,1,2,3,4\n"
    triangle = read_triangle(save(text))
    assert (triangle.grain, triangle.ages) == (12, tuple(range(3, 25, 3)))
    assert triangle.link_ratios().shape == (2, 7)


def test_a_year_as_the_valuation(save):
    triangle = read_triangle(
        save("origin,development,paid\n2006,2008,3\n2007,2008,2\n2008,2008,1\n")
    )
    assert triangle.valuation_date == date(2008, 12, 31)
    assert triangle.latest_ages.tolist() == [36, 24, 12]


def test_year_and_quarter_in_two_columns(save):
    rows = "2019,3,3,10\n2019,3,6,15\n2019,4,3,12\n"
    apart = read_triangle(save("year,quarter,age,paid\n" + rows))
    joined = read_triangle(save("origin,age,paid\n" + rows.replace("2019,", "2019Q")))
    assert list(apart.origins) == ["2019Q3", "2019Q4"]
    assert apart.to_frame().equals(joined.to_frame())
    with pytest.raises(InputError, match='column "period": this could be a month or a quarter'):
        read_triangle(save("year,period,age,paid\n" + rows))


@pytest.mark.parametrize(
    ("rows", "suspect"),
    [
        ("2020,100,100,20,11\n2021,100,50,15\n2022,100,200\n2023,100", True),
        ("2020,10,40,30,15\n2021,12,45,28\n2022,9,50\n2023,11", True),
        ("2020,100,98,95,94\n2021,100,97,96\n2022,100,99\n2023,100", False),
        ("2020,100,200,220,231\n2021,100,150,165\n2022,100,300\n2023,100", False),
    ],
)
def test_increments_read_as_cumulative(save, rows, suspect):
    warnings = read_triangle(save(f"origin,12,24,36,48\n{rows}\n")).warnings
    assert any("set cumulative to false" in warning for warning in warnings) == suspect
