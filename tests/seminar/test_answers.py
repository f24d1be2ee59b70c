"""The check of an exercise, and the tables that set our figures beside the printed ones."""

import numpy as np
import pandas as pd
import pytest

from reservekit import InputError
from reservekit.exhibits import PERCENT
from reservekit.seminar import check, compare, example
from reservekit.seminar.answers import seal

TERMS = {"within": 0.5, "hint": "Add the tail.", "slips": {1000: "That is the paid."}}


@pytest.mark.parametrize(
    ("attempt", "said"),
    [
        (1234, "Right."),
        (np.float64(1234.5), "Right."),
        (np.int64(1234), "Right."),
        (1234.51, "Not yet. Add the tail."),
        (1000.2, "Not yet. That is the paid."),
        (1_234_000, "Not yet. Look at the units that the exercise asks for."),
        (..., "Not attempted yet."),
        (np.nan, "Not yet. Your working gives no number: look for a missing cell."),
        (pd.Series([1234]), "Not yet. Give one number, not a Series."),
        (True, "Not yet. Give one number, not a bool."),
    ],
)
def test_a_check_says_the_same_open_or_sealed(attempt, said, capsys):
    check(attempt, 1234, **TERMS)
    check(attempt, sealed=seal(1234, **TERMS))
    assert capsys.readouterr().out.splitlines() == [said, said]


def test_words_are_right_whatever_their_case_and_hyphens(capsys):
    for attempt in (" Mix shift", "mix", 3):
        check(attempt, "mix-shift")
    said = capsys.readouterr().out.splitlines()
    assert said == ["Right.", "Not yet.", "Not yet. Give the answer as words, in quotation marks."]


def test_a_damaged_check_and_an_unknown_example_are_explained():
    with pytest.raises(InputError, match="fresh copy"):
        check(1, sealed=seal(1)[3:])
    with pytest.raises(InputError, match='Did you mean "bedpan"'):
        example("bedpen")


def test_a_difference_is_that_of_the_figures_as_shown():
    ours = pd.Series({1980: 10.4, 1981: 10.5})
    sheet = compare("T", ("Year", ours, [10, 10]), ("Share", 0.1234, 0.125, PERCENT)).sheet()
    assert [[cell.text for cell in row.cells] for row in sheet.rows] == [
        ["Year 1980", "10", "10", "–"],
        ["Year 1981", "11", "10", "1"],
        ["Share", "12.3%", "12.5%", "(0.2%)"],
    ]
