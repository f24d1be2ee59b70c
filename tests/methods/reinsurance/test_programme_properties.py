"""What must hold of any claims under any programme."""

from itertools import pairwise

import numpy as np
import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from reservekit.methods import reinsurance as re

money = st.integers(0, 100_000).map(lambda cents: cents / 100)
shares = st.integers(1, 100).map(lambda points: points / 100)
bases = st.sampled_from(["excluded", "pro-rata", "included"])
rows = st.lists(st.tuples(money, money, st.integers(0, 4), st.integers(0, 2)), min_size=1)
covers = st.one_of(
    st.just(re.QuotaShare()),
    st.builds(re.QuotaShare, money),
    st.builds(re.SurplusShare, money, st.integers(1, 9)),
    st.builds(re.ExcessOfLoss, money, money, st.sampled_from(["risk", "occurrence"]), money),
)
terms = st.tuples(covers, bases, shares, money, money)
quick = settings(max_examples=60, deadline=None)


def book(claims):
    frame = pd.DataFrame(claims, columns=["loss", "alae", "occurrence", "risk"])
    frame = frame.assign(insured_value=500.0 * (1 + frame["risk"]), years_open=frame["risk"])
    return frame[["loss", "alae"]].to_numpy().T, re.Claims.from_frame(frame)


def programme(each):
    return [
        re.Treaty(str(tier), cover, alae, share, tier, re.aggregate_terms(deductible, limit))
        for tier, (cover, alae, share, deductible, limit) in enumerate(each)
    ]


@quick
@given(rows, st.lists(terms, min_size=1, max_size=5))
def test_gross_is_ceded_plus_net_and_neither_is_negative(claims, each):
    gross, about = book(claims)
    result = re.cede(gross, programme(each), about)
    assert sum(result.ceded.values()) + result.net == approx(gross)
    assert result.subject(len(each)) == approx(result.net, abs=1e-9)
    assert min(part.min() for part in (result.net, *result.ceded.values())) >= -1e-9


@quick
@given(rows, st.lists(money, unique=True, max_size=4), st.sampled_from(["risk", "occurrence"]))
def test_adjoining_layers_sum_to_the_whole(claims, cuts, per):
    gross, about = book(claims)
    ends = pairwise([*sorted({0.0, *cuts}), np.inf])
    tower = [re.Treaty(str(a), re.ExcessOfLoss(a, b - a, per), "included") for a, b in ends]
    assert sum(re.cede(gross, tower, about).ceded.values()) == approx(gross)


@quick
@given(rows, money, money, bases, shares, money)
def test_no_cession_passes_its_limits(claims, retention, limit, alae, share, annual):
    gross, about = book(claims)
    aggregate = re.aggregate_terms(limit=annual)
    treaty = re.Treaty("X", re.ExcessOfLoss(retention, limit), alae, share, 1, aggregate)
    ceded = re.counted(re.cede(gross, [treaty], about).ceded["X"], alae)
    assert np.bincount(about.occurrence, ceded).max() <= share * limit + 1e-9
    assert ceded.sum() <= share * annual + 1e-9
    assert re.expected_value(aggregate, retention, limit, 2 * share) <= annual + 1e-9


@quick
@given(st.lists(st.tuples(money, st.lists(shares, min_size=1, max_size=4)), min_size=1))
def test_reinsurers_shares_sum_to_the_cession(treaties):
    keys = pd.MultiIndex.from_product([range(len(treaties)), [2025]], names=["treaty", "origin"])
    ceded = pd.DataFrame({"unpaid": [amount for amount, _ in treaties]}, keys)
    signed = {(t, 2025, r): s for t, (_, own) in enumerate(treaties) for r, s in enumerate(own)}
    lines = pd.Series(signed).rename_axis(["treaty", "origin", "reinsurer"])
    split = re.by_reinsurer(ceded, lines)
    assert split.groupby(level="treaty").sum().to_numpy() == approx(ceded.to_numpy())


@quick
@given(rows, st.lists(terms, min_size=1, max_size=3))
def test_the_order_of_claims_and_of_treaties_does_not_matter(claims, each):
    treaties = programme(each)
    (gross, about), (turned, turned_about) = book(claims), book(claims[::-1])
    net = re.cede(turned, treaties[::-1], turned_about).net[:, ::-1]
    assert net == approx(re.cede(gross, treaties, about).net, abs=1e-6)
