"""The basic methods against chainladder-python, on the RAA triangle."""

import chainladder as cl
import numpy as np
import pytest
from pytest import approx

from reservekit.core import Triangle
from reservekit.methods import basic

THEIRS = cl.load_sample("raa")
RAA = Triangle.from_rows(THEIRS.values[0, 0], range(1981, 1991), range(12, 121, 12))
PREMIUM = THEIRS.latest_diagonal * 0 + 40_000


def flat(triangle):
    return np.ravel(triangle.values)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ({}, {}),
        ({"average": "simple"}, {"average": "simple"}),
        ({"latest": 3}, {"n_periods": 3}),
        ({"exclude": [basic.Exclusion(1982, 12)]}, {"drop": ("1982", 12)}),
        ({"drop_high_low": True}, {"drop_high": True, "drop_low": True}),
    ],
)
@pytest.mark.filterwarnings("ignore:Some exclusions have been ignored")
def test_factors(ours, theirs):
    assert basic.develop(RAA, **ours).steps == approx(
        flat(cl.Development(**theirs).fit(THEIRS).ldf_)
    )


def test_chain_ladder():
    theirs = cl.Chainladder().fit(THEIRS)
    assert basic.chain_ladder(RAA).ultimate.to_numpy() == approx(flat(theirs.ultimate_))


@pytest.mark.parametrize("passes", [1, 2, 5])
def test_benktander(passes):
    theirs = cl.Benktander(apriori=0.6, n_iters=passes).fit(THEIRS, sample_weight=PREMIUM)
    ours = basic.benktander(RAA, 24_000, basic.develop(RAA), passes)
    assert ours.ultimate.to_numpy() == approx(flat(theirs.ultimate_))


@pytest.mark.parametrize("options", [{}, {"decay": 0.7}, {"trend": 0.05, "decay": 0.8}])
def test_cape_cod(options):
    theirs = cl.CapeCod(**options).fit(THEIRS, sample_weight=PREMIUM)
    ours = basic.cape_cod(RAA, 40_000, basic.develop(RAA), **options)
    assert ours.ultimate.to_numpy() == approx(flat(theirs.ultimate_))


def test_exponential_tail():
    theirs = cl.TailCurve("exponential").fit(THEIRS)
    assert basic.fit_tail(basic.develop(RAA)).tail == approx(theirs.tail_.iloc[0, 0])
