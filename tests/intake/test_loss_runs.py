import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from reservekit.core import InputError
from reservekit.intake import ClaimFile, read_loss_run

N = np.nan
TRANSACTIONS = """\
claim,occurrence,accident_date,report_date,policy_date,transaction_date,paid,case,paid_alae,status
A,X,2024-03-01,2024-03-05,2023-07-01,2024-03-05,0,500,0,Open
A,X,2024-03-01,2024-03-05,2023-07-01,2024-09-01,100,-100,10,Open
A,X,2024-03-01,2024-03-05,2023-07-01,2025-02-01,500,-400,5,Closed
B,X,2024-03-01,2025-01-10,2023-07-01,2025-01-10,200,100,0,Open
C,,2025-05-01,2025-05-02,2024-07-01,2025-05-02,50,0,0,Closed
"""
SNAPSHOTS = """\
claim,valuation_date,accident_date,paid,reported,status
A,2023-12-31,2023-03-01,10,30,O
B,2023-12-31,2023-06-01,5,5,C
D,2023-12-31,2022-12-30,1,2,O
A,2024-12-31,2023-03-01,25,30,O
A,2024-12-31,2023-03-01,25,30,O
D,2024-12-31,2023-01-02,2,2,C
C,2024-12-31,2024-06-01,7,9,O
"""


def run(files, valuation_date="2025-12-31", **options):
    return read_loss_run(files, valuation_date=valuation_date, **options)


def test_every_measure_from_transactions(save):
    read = run(save(TRANSACTIONS))
    expected = {
        "paid": [[100, 800], [50, N]],
        "case": [[400, 100], [0, N]],
        "reported": [[500, 900], [50, N]],
        "paid_alae": [[10, 15], [0, N]],
        "reported_counts": [[1, 2], [1, N]],
        "closed_counts": [[0, 1], [1, N]],
        "open_counts": [[1, 1], [0, N]],
    }
    assert list(read.triangles) == list(expected)
    for name, values in expected.items():
        assert_array_equal(read.triangles[name].values, values)
    assert not read.warnings and read.anomalies.empty
    assert read.claims[["claim", "origin", "age", "reported", "closed"]].to_numpy().tolist() == [
        ["A", 2024, 12, 500, False],
        ["A", 2024, 24, 600, True],
        ["B", 2024, 24, 300, False],
        ["C", 2025, 12, 50, True],
    ]


@pytest.mark.parametrize(
    ("basis", "latest"),
    [("report", {2024: 600, 2025: 250}), ("policy", {2023: 800, 2024: 50, 2025: 0})],
)
def test_report_and_policy_periods(save, basis, latest):
    assert run(save(TRANSACTIONS), basis=basis).triangles["paid"].latest.to_dict() == latest


def test_limits_apply_at_every_valuation(save):
    path = save(TRANSACTIONS)
    by_claim = run(path, limit=250)
    assert_allclose(by_claim.triangles["paid"].values, [[100, 450], [50, N]])
    assert_allclose(by_claim.triangles["case"].values, [[150, 50], [0, N]])
    assert by_claim.claims["paid"].max() == 600
    by_occurrence = run(path, limit={2024: 250, 2025: 20}, limit_per="occurrence")
    assert_allclose(by_occurrence.triangles["reported"].values, [[250, 250], [20, N]])
    with pytest.raises(InputError, match="no amount for origin 2025"):
        run(path, limit={2024: 250})
    with pytest.raises(InputError, match="positive amount"):
        run(path, limit=-1)


def test_one_amount_column_with_types(save):
    path = save(
        "No,DOL,Booked,Kind,Amt,Shut\n1,2025-01-05,2025-02-01,IND,10,\n"
        "1,2025-01-05,2025-02-01,MED,5,\n1,2025-01-05,2025-02-01,RES,7,\n"
        "2,2025-01-05,2025-02-01,FEE,1,2025-03-01\n"
    )
    columns = {"claim": "No", "accident_date": "DOL", "transaction_date": "Booked"}
    columns |= {"type": "Kind", "amount": "Amt", "closed_date": "Shut"}
    types = {"paid": ["IND", "MED"], "case": "RES"}
    triangles = run(ClaimFile(path, columns, types=types | {"ignore": "FEE"})).triangles
    assert [triangles[n].latest[2025] for n in ("paid", "reported", "closed_counts")] == [15, 22, 1]
    with pytest.raises(InputError, match='row 5, column "Kind": "FEE" is not a known type'):
        run(ClaimFile(path, columns, types=types))


def test_a_current_status_is_not_taken_for_history(save):
    text = TRANSACTIONS.replace("0,500,0,Open", "0,500,0,Closed").replace("10,Open", "10,Closed")
    assert_array_equal(run(save(text)).triangles["closed_counts"].values, [[0, 1], [1, N]])


def test_claims_that_vanish_repeat_or_move_are_listed(save):
    read = run(save(SNAPSHOTS), "2024-12-31")
    assert read.anomalies[["claim", "problem", "detail"]].to_numpy().tolist() == [
        ["D", "changed accident date", "2022-12-30 to 2023-01-02"],
        ["A", "repeated in a snapshot", "2 identical rows"],
        ["B", "vanished from a snapshot", "last seen with paid 5 and reported 5"],
    ]
    assert len(read.warnings) == 3
    assert_array_equal(read.triangles["paid"].values, [[16, 27], [7, N]])
    other = run(save(SNAPSHOTS), "2024-12-31", vanished="carry", repeated="add").triangles
    assert_array_equal(other["paid"].values, [[16, 57], [7, N]])
    assert_array_equal(other["closed_counts"].values, [[1, 2], [0, N]])


def test_two_administrators_with_their_own_numbers_and_columns(save):
    first = save("claim,accident_date,paid,case\n1,2023-05-01,10,5\n", "first.csv")
    second = save("Nr;Tag;A;B;Inc\n1;13.05.2023;1,5;2;4\n", "second.csv")
    columns = {"claim": "Nr", "accident_date": "Tag", "paid": ["A", "B"], "reported": "Inc"}
    read = run(
        [
            ClaimFile(first, valuation_date="2024-12-31", administrator="East"),
            ClaimFile(second, columns, "2024-12-31", "West"),
        ],
        "2024-12-31",
    )
    assert_array_equal(read.triangles["paid"].values, [[N, 13.5], [0, N]])
    assert read.triangles["reported_counts"].latest[2023] == 2
    assert read.anomalies.empty


def test_a_segment_with_no_claims_in_a_snapshot_is_zero_there(save):
    path = save(
        "claim,line,valuation_date,accident_date,paid\n1,WC,2023-12-31,2023-05-01,1\n"
        "1,WC,2024-12-31,2023-05-01,1\n2,GL,2024-12-31,2023-06-01,9\n"
    )
    paid = run(path, "2024-12-31", where={"line": "GL"}).triangles["paid"]
    assert_array_equal(paid.values, [[0, 9], [0, N]])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("7,9,O", "7,9,Z", 'row 8, column "status": "Z" is not a known status'),
        ("C,2024-12-31", "C,2024-12-15", "row 8.*not the end of a month"),
        ("2024-06-01", "2025-06-01", "row 8.*before its origin"),
        ("2024-12-31", "2024-09-30", "no snapshot is valued at 2024-12-31"),
        ("valuation_date", "when", "nothing dates the rows"),
        ("claim,", "number,", "no column for claim"),
    ],
)
def test_refusals(save, old, new, message):
    with pytest.raises(InputError, match=message):
        run(save(SNAPSHOTS.replace(old, new)), "2024-12-31")
