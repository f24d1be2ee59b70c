"""Published figures, on the triangles that the chainladder package ships."""

from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from reservekit.core import Triangle
from reservekit.methods import basic, intermediate

DATA = Path(find_spec("chainladder").origin).parent / "utils" / "data"


def sample(name, value, line=None):
    table = pd.read_csv(DATA / f"{name}.csv")
    table = table.rename(columns={"AccidentYear": "origin", "DevelopmentYear": "development"})
    table = table[table["LOB"] == line] if line else table
    ages = 12 * (table["development"] - table["origin"] + 1)
    return Triangle.from_frame(table.assign(age=ages).pivot(index="origin", columns="age")[value])


@pytest.fixture(scope="module")
def clarks():
    """Taylor and Ashe's triangle, with the one cell in which Clark's differs."""
    frame = sample("genins", "values").to_frame()
    frame.iloc[0, 3] = 2_182_708
    return Triangle.from_frame(frame)


def test_clark_loglogistic(clarks):
    fit = intermediate.clark(clarks, final_age=240)
    assert (fit.growth.omega, fit.growth.theta) == approx((1.434294, 48.6249), rel=1e-3)
    assert fit.scale == approx(65_029, rel=1e-3)
    reserves = [669347, 1162188, 1370533, 1672090, 1893381]
    reserves += [2523505, 3557891, 4909788, 5001855, 6227054]
    assert fit.by_origin["development"].tolist() == approx(reserves, rel=1e-3)
    errors = fit.process_error, fit.parameter_error, fit.standard_error
    assert errors == approx((1_372_966, 4_688_826, 4_885_707), rel=5e-3)
    untruncated = intermediate.clark(clarks).by_origin["development"].sum()
    assert untruncated == approx(35_640_618, rel=1e-3)


def test_clark_weibull(clarks):
    fit = intermediate.clark(clarks, "weibull")
    assert (fit.growth.omega, fit.growth.theta) == approx((1.296906, 48.88453), rel=1e-3)
    assert fit.by_origin["development"].sum() == approx(21_214_761, rel=1e-3)


def test_clark_cape_cod(clarks):
    premium = pd.Series(10e6 + 4e5 * np.arange(10), clarks.origins)
    fit = intermediate.clark(clarks, exposure=premium, final_age=240)
    assert (fit.growth.omega, fit.growth.theta) == approx((1.447634, 48.0205), rel=1e-3)
    assert fit.expected_ratio == approx(0.5978, abs=1e-4)
    assert (fit.scale, fit.process_error) == approx((61_577, 1_352_515), rel=1e-3)
    reserves = [781218, 993281, 1261416, 1604006, 2046646]
    reserves += [2624620, 3384400, 4378344, 5631298, 7002255]
    assert fit.by_origin["development"].tolist() == approx(reserves, rel=1e-3)
    assert (fit.parameter_error, fit.standard_error) == approx((3_143_967, 3_422_547), rel=5e-3)


def test_quarg_and_mack():
    paid, reported = sample("mcl", "paid"), sample("mcl", "incurred")
    fit = intermediate.munich(paid, reported, last_sigmas=(0.1, 0.1))
    assert (fit.paid.slope, fit.reported.slope) == approx((0.64, 0.44), abs=0.005)
    assert fit.paid.ultimate.tolist() == approx([2131, 2383, 4597, 6119, 4937, 4656, 7549], abs=1)
    expected = [2174, 2444, 4629, 6176, 4950, 4665, 7650]
    assert fit.reported.ultimate.tolist() == approx(expected, abs=1)


def cells(triangle):
    return triangle.values[~np.isnan(triangle.values)].tolist()


def test_berquist_and_shermans_case_adequacy_as_friedland_reworks_it():
    paid, reported, counts, closed = (
        sample("berqsherm", key, "MedMal") for key in ("Paid", "Incurred", "Reported", "Closed")
    )
    averages = intermediate.average_case(paid, reported, counts - closed)
    restated = intermediate.adjust_case_adequacy(paid, reported, averages, 0.15).reported
    expected = [
        *(3793504, 12084942, 18563821, 25924316, 23516364, 24979245, 24016864, 23506000),
        *(3760482, 15830500, 24615996, 33169802, 30722141, 33362729, 32216000),
        *(5982185, 25583831, 41384825, 50323342, 46191356, 48377000),
        *(7819355, 33794110, 51361061, 64559286, 61163000),
        *(9533246, 34585431, 49667342, 73733000),
        *(10348458, 41241243, 63477000, 13102479, 48904000, 15791000),
    ]
    assert cells(restated) == approx(expected, abs=1)


def test_berquist_and_shermans_settlement_rate_as_friedland_reworks_it():
    paid, closed = (sample("berqsherm", key, "Auto") for key in ("Paid", "Closed"))
    counts = [7821.0, 8682.0, 9945.0, 9689.68, 9590.686, 7802.928, 8049.564, 7466.415]
    result = basic.adjust_settlement_rate(
        paid, closed, pd.Series(counts, paid.origins), interpolation="exponential"
    )
    expected_closed = [
        *(3383, 6049, 6932, 7415, 7643, 7750, 7789, 7806),
        *(3756, 6715, 7695, 8231, 8484, 8603, 8647),
        *(4302, 7692, 8815, 9429, 9719, 9855),
        *(4192, 7495, 8588, 9187, 9469),
        *(4149, 7418, 8501, 9093, 3376, 6035, 6916, 3482, 6226, 3230),
    ]
    expected_paid = [
        *(1431, 4277, 6463, 8497, 9579, 10075, 10191, 10256),
        *(1745, 5181, 7865, 10156, 11301, 11744, 12031),
        *(1985, 6243, 9594, 12233, 13550, 14235),
        *(2247, 7228, 11072, 13837, 15383),
        *(2585, 7999, 11982, 15278, 2292, 7271, 11771, 2718, 9182, 2801),
    ]
    assert cells(result.closed) == approx(expected_closed, abs=1)
    assert cells(result.paid) == approx(expected_paid, abs=1)
