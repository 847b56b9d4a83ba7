import pytest

from schemas.faults import MOST_TOLD_APART
from tests.support.documents import faults_of, load, street


def town(count, changes=None, units=1, **keys):
    customers = [
        {"id": f"C{n}", "location": {"x": n % 70, "y": n // 70}} | keys for n in range(count)
    ]
    demand = {customer["id"]: {"box": units} for customer in customers}
    return street({"customers": customers, "scenarios/0/demand": demand} | (changes or {}))


def test_a_few_faults_of_one_cause_keep_their_places():
    faults = faults_of(town(MOST_TOLD_APART, colour="red"))
    assert [fault.path for fault in faults] == [f"/network/customers/{n}/colour" for n in range(5)]


def test_many_are_told_once_and_hide_no_other_cause():
    faults = faults_of(town(3_000, {"fleet/0/count": 1.5}, units=-1, required="perhaps"))
    assert [(fault.path, fault.code, fault.count) for fault in faults] == [
        ("/network/customers/0/required", "wrong_type", 3_000),
        ("/network/fleet/0/count", "not_whole", 1),
        ("/network/scenarios/0/demand/C0/box", "out_of_range", 3_000),
    ]
    assert faults[0].message == (
        'Expected true or false, but found the text "perhaps". The same holds in 2,999 more '
        "places, first at /network/customers/1/required, /network/customers/2/required, "
        "/network/customers/3/required."
    )


def test_one_code_at_two_keys_is_two_causes():
    faults = faults_of(town(9, service_time=-1, carrier_cost=-1))
    assert [(fault.path.split("/")[-1], fault.count) for fault in faults] == [
        ("service_time", 9),
        ("carrier_cost", 9),
    ]


def test_unknown_ids_are_one_cause_whatever_they_resemble():
    demand = {name: {"box": 1} for name in ("C1x", "C2x", "Zug", "7", "a/b", 'say "no"', "C3x")}
    [fault] = faults_of(town(4, {"scenarios/0/demand": demand}))
    assert (fault.code, fault.count) == ("unknown_id", 7)


def test_a_fault_moves_with_all_its_places():
    [fault] = faults_of(town(9, colour="red"))
    moved = fault.moved(lambda path: f"row {path.split('/')[3]}")
    assert (moved.path, moved.count) == ("row 0", 9)
    assert moved.message.endswith("first at row 1, row 2, row 3.")


@pytest.mark.parametrize(
    ("changes", "code"),
    [({}, "too_large"), ({"products/0": {"id": "box", "volume": 0.1, "weight": 1}}, "too_heavy")],
)
def test_a_large_order_is_told_to_be_split(changes, code):
    weight = {"fleet/0/max_weight": 10} if changes else {}
    document = town(40, changes | weight, units=41)
    [warning] = load(document).warnings
    assert (warning.path, warning.code) == ("/network/customers/0", code)
    assert warning.message.startswith("40 customers cannot be served")
    assert warning.message.index('Set "split_orders"') < warning.message.index('"C1"')
    document["network"]["split_orders"] = True
    assert load(document).warnings == []


def test_a_small_fleet_is_named_before_a_few_of_its_customers():
    [warning] = load(town(40, {"fleet/0/count": 2}, required=True)).warnings
    assert warning.message.endswith(
        "the whole fleet holds 20, but the orders of 40 customers have a volume of 40: "
        '"C0", "C1", "C2", "C3", "C4" and 35 more.'
    )
