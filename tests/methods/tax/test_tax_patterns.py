import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reservekit.core import InputError
from reservekit.methods import tax

TEN = np.array([30, 25, 12, 8, 5, 3, 2, 1.5, 1, 0.5]) / 100
observed = st.lists(st.integers(-30, 75), min_size=9, max_size=9).map(
    lambda later: np.array([300, *later]) / 1000
)


def test_each_law_extends_the_tail_its_own_way():
    assert 100 * tax.long_pattern_1986(TEN)[10:] == approx([0.5] * 5 + [9.5])
    assert 100 * tax.long_pattern(TEN)[10:] == approx([1.0] * 12)
    slow = [*TEN[:7], 0.006, 0.005, 0.004]
    assert 100 * tax.long_pattern(slow)[10:] == approx([0.5] * 14 + [6.5])


@pytest.mark.parametrize(
    ("last_four", "step"), [((4, 2, 1, 0), 1), ((4, 3, 1, -1), 1), ((9, 1, -1, -1), 2)]
)
def test_the_1986_law_averages_back_from_a_ninth_year_that_paid_nothing(last_four, step):
    shares = np.array([*TEN[:6], *np.divide(last_four, 100)])
    pattern = tax.long_pattern_1986(shares)
    assert pattern[:10] == approx(shares) and 100 * pattern[10] == approx(step)


def test_smoothing():
    rough = np.array([40, 25, 12, 8, -1, 5, 3, 2, -0.5, 1.5]) / 100
    assert 100 * tax.smoothed(rough) == approx([40, 25, 12, 4, 4, 4, 3, 1, 1, 1])
    stalled = np.array([40, 25, 12, 8, 4, 3, 2, 0, 0, 0]) / 100
    assert 100 * tax.smoothed(stalled)[6:] == approx([0.5] * 4)
    finished = [0.6, 0.4, *[0] * 8]
    assert tax.long_pattern(finished) == approx(finished)
    with pytest.raises(InputError, match="cannot be smoothed"):
        tax.smoothed([0.1, -0.3, 0, 0, 0, 0, 0, 0.2, 0.2, 0.2])


@settings(deadline=None, max_examples=60)
@given(observed)
def test_a_present_law_pattern_is_whole_and_never_negative(shares):
    assert tax.smoothed(shares).sum() == approx(shares.sum())
    pattern = tax.long_pattern(shares)
    assert pattern.sum() == approx(1) and pattern.min() > -1e-12 and len(pattern) <= 25
    factors = tax.tax_discount_factors(pattern, 0.0357)
    assert factors.between(0, 1, inclusive="neither").all()


@settings(deadline=None, max_examples=40)
@given(observed, st.sampled_from([tax.PRESENT_LAW, tax.LAW_1986]), st.sampled_from([0, 2, 10]))
def test_a_zero_rate_gives_factors_of_one(shares, regime, years):
    pattern = tax.statutory_pattern(shares[:years], regime)
    assert tax.tax_discount_factors(pattern, 0, regime.compounding).to_numpy() == approx(1)
    assert tax.composite_factor(dict.fromkeys(range(10, 25), (pattern, 0))) == approx(1)


def test_factors_and_the_composite_factor():
    pattern = tax.long_pattern(TEN)
    factors = 100 * tax.tax_discount_factors(pattern, 0.0357)
    assert list(factors[[0, 1, 9, 21]]) == approx([87.6080, 84.6404, 81.4760, 98.2463], abs=5e-5)
    composite = tax.composite_factor(dict.fromkeys(range(10, 25), (pattern, 0.0357)))
    assert 100 * composite == approx(87.7038, abs=5e-5)


def test_a_composite_of_years_with_nothing_unpaid_takes_the_newest_rate():
    pattern = tax.short_pattern([0.8, 0.15])
    assert tax.composite_factor({11: (pattern, 0.08), 10: (pattern, 0.04)}) == approx(1 / 1.02)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tax.paid_ratios([1, 2], [4, 0]), "above zero"),
        (lambda: tax.differenced([0.5, 1.01]), "less than nothing unpaid"),
        (lambda: tax.short_pattern([80, 15]), "write 40% as 0.4"),
        (lambda: tax.long_pattern(TEN[:9]), "10 years, not 9"),
        (lambda: tax.long_pattern_1986([0] * 10), "pays nothing"),
        (lambda: tax.PRESENT_LAW.rate(2026), "no section 846 rate .* 2026"),
        (lambda: tax.tax_line("Other liability"), 'claims-made" or "Other liability, occ'),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_an_accident_year_keeps_its_rate_and_pattern():
    law = tax.PRESENT_LAW
    assert law.rate(1995) == law.rate(2018) == (0.0294, "Rev. Proc. 2019-31")
    assert law.rate(2026, {2026: 0.04}) == (0.04, "Client file")
    years = [law.pattern_year(year) for year in (1995, 2021, 2022, 2026, 2027)]
    assert years == [2017, 2017, 2022, 2022, 2027]
    assert [tax.LAW_1986.pattern_year(year) for year in (1980, 1991, 1992)] == [1987, 1987, 1992]


def test_lines_are_known_by_their_usual_names():
    assert [tax.tax_line(line.upper()) for line in tax.LINES] == list(tax.LINES)
    assert tax.tax_line("Workers' Compensation") == "Workers compensation"
    assert tax.tax_line("homeowners") == tax.tax_line("Ocean marine") == "Multiple peril"
    assert tax.tax_line("Other liability (occurrence)") == "Other liability, occurrence"
    assert tax.tax_line("Special Property (Fire, Allied Lines)") == "Special property"
    assert tax.PRESENT_LAW.observed_years("International") == 2
    assert tax.LAW_1986.observed_years("International") == 10
