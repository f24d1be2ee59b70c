import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from reservekit import InputError
from reservekit.methods.layers import expected_layer, layer

amounts = st.floats(0, 1e9)


def test_a_layer_keeps_labels_and_missing_amounts():
    found = layer(pd.Series([100, 400, 900, None], index=list("abcd")), 250, 500)
    pd.testing.assert_series_equal(found, pd.Series([0, 150, 500, None], index=list("abcd")))


@given(amounts, st.lists(amounts, max_size=5))
def test_adjoining_layers_sum_to_the_whole(amount, cuts):
    edges = np.array([0, *sorted(cuts), math.inf])
    assert layer(amount, edges[:-1], np.diff(edges)).sum() == pytest.approx(amount, abs=1e-6)


@pytest.mark.parametrize(("attachment", "limit", "known"), [(100, 50, 0), (20, 90, 40), (0, 9, 40)])
def test_the_mean_of_a_layer_is_the_area_under_the_survival_curve(attachment, limit, known):
    loss = stats.lognorm(math.sqrt(math.log(1.25)), loc=known, scale=100 / math.sqrt(1.25))
    area, _ = integrate.quad(loss.sf, attachment, attachment + limit)
    assert expected_layer(100, 0.5, attachment, limit, known) == pytest.approx(area)


def test_a_deductible_at_the_mean_has_value_only_under_uncertainty():
    found = expected_layer(pd.Series([100.0, 100, 0]), pd.Series([0.5, 0, 0.5]), 100)
    assert found.tolist() == pytest.approx([18.67, 0, 0], abs=0.005)


def test_negative_terms_are_refused():
    with pytest.raises(InputError, match="cannot be negative"):
        layer(1, -1)
    with pytest.raises(InputError, match="lognormal"):
        expected_layer(-1, 0.5)
