import pandas as pd
import pytest

from reservekit.core import InputError
from reservekit.intake import read_by_origin, read_table

CLAIMS = {"claim": "text", "loss_date": "date", "paid": "number"}


@pytest.mark.parametrize(
    "text",
    [
        "origin,amount\n2020,1000\n2021,1200.5\n",
        "2020,1000\n2021,1200.5\n",
        'Earned premium\n\nAccident Year,Premium\nAY 2021,"$1,200.50"\nAY 2020,"$1,000"\n'
        'Total,"$2,200.50"\nSource: ledger, 2022\n',
        "Prämie;Jahr\n1.000;2020\n1.200,5;2021\n",
        "year,premium\n,(USD)\n2020,1000\n2021,1200.5\n",
    ],
)
def test_amounts_by_origin(save, text):
    read = read_by_origin(save(text))
    assert read.values.to_dict() == {2020: 1000, 2021: 1200.5}
    assert not read.warnings


def test_two_columns_of_amounts_need_a_choice(save):
    path = save("year,premium,payroll\n2020,1,2\n2021,3,4\n")
    with pytest.raises(InputError, match=r'"premium" and "payroll" each hold numbers\. Set value'):
        read_by_origin(path)
    assert read_by_origin(path, value="Payroll").values.tolist() == [2, 4]


def test_a_total_that_does_not_add_up_warns(save):
    (warning,) = read_by_origin(save("year,premium\n2020,100\n2021,100\nTotal,300\n")).warnings
    assert "row 4" in warning and "add to 200.00" in warning


def test_a_list_keeps_text_and_row_numbers(save):
    text = "Claims\n\nClaim,DOL,Paid,Memo\n007,13/01/2020,(5),x\nNA,01/02/2020,7,\nTotal,,2,\n"
    frame = read_table(save(text), CLAIMS, rename={"loss_date": "DOL"}).frame
    assert frame.to_dict("index") == {
        4: {"claim": "007", "loss_date": pd.Timestamp("2020-01-13"), "paid": -5},
        5: {"claim": "NA", "loss_date": pd.Timestamp("2020-02-01"), "paid": 7},
    }


def test_optional_columns_may_be_absent_or_have_gaps(save):
    columns = {"claim": "text", "paid": "number", "origin": "origin", "closed": "date"}
    path = save("claim,paid,origin\nA,,2020\nB,2,\n")
    frame = read_table(path, columns, optional=("paid", "origin", "closed")).frame
    assert list(frame) == ["claim", "paid", "origin"]
    assert frame.isna().to_numpy().tolist() == [[False, True, False], [False, False, True]]


def test_an_injury_called_total_is_data(save):
    path = save("type,cost\nPermanent total,5\nTotal disability,6\nTotal,11\n")
    assert read_table(path, {"type": "text", "cost": "number"}).frame["cost"].tolist() == [5, 6]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("B,2020-01-01,5O", 'row 3, column "paid": "5O" is not a number'),
        ("B,2020-02-30,5", 'row 3, column "loss_date": "2020-02-30" is not a date'),
        ("B,01/02/2020,5", "row 3.*Set dates to day-first or month-first"),
        ("B,2020-01-01,", 'row 3, column "paid": there is no value'),
        ("B,2020-01-01,-", "row 3.*Set dash"),
        ("B,2020-01-01,1,234", "row 3.*quotation marks"),
        ('B,"2020-01-01,1', "row 3: a quotation mark is never closed"),
    ],
)
def test_a_refusal_names_the_cell(save, row, message):
    with pytest.raises(InputError, match=f"claims.csv, {message}"):
        read_table(save(f"claim,loss_date,paid\nA,2020-01-01,1\n{row}\n", "claims.csv"), CLAIMS)


def test_a_missing_column_gets_a_suggestion(save):
    with pytest.raises(InputError, match=r'no column "loss_date". Did you mean "loss_dt"'):
        read_table(save("claim,loss_dt,paid\nA,2020-01-01,1\n"), CLAIMS)


def test_a_misspelt_optional_column_is_not_dropped_in_silence(save):
    path = save("line,unpaid,Salvge,memo\nAuto,100,5,x\n")
    kinds = {"line": "text", "unpaid": "number", "salvage": "number"}
    listing = read_table(path, kinds, optional=["salvage"])
    assert "salvage" not in listing.frame
    assert 'column "Salvge" was not read. If it is salvage' in listing.warnings[0]
    assert "Columns not read: Salvge and memo." in listing.notes
