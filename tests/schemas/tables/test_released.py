"""Tables that release 0.1.0 took, with columns and sheets that it passed over."""

import pytest

from tests.support.tables import LISTED, fault_of, from_sheets, network_of, warning_of

WHOLE = LISTED | {"products": "id\nbox", "scenarios": "id\nusual"}
STOPS = {"fleet": "id,capacity,count,max_stops\nvan,10,2,ask Bob"}


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        (STOPS, '"ask Bob"'),
        ({"products": "id,weight\nbox,heavy"}, '"heavy"'),
        ({"products": "id,weights\nbox,2"}, 'mean "weight"?'),
        ({"fleet": "id,capacity,count,depot\nvan,10,2,any"}, '"any"'),
        ({"depots": "id,x,y,handling_cost:2025\nHub,0,0,3"}, '"2025"'),
        ({"customers": "id,x,y,service_time\nA,3,4,10\nB,-3,4,varies"}, "row 3"),
        ({"customers": "id,x,y,time_window\nA,3,4,mornings\nB,-3,4,"}, "08:00-17:00"),
        ({"customers": "id,x,y,earliest,latest\nA,3,4,soon,late\nB,-3,4,,"}, '"soon"'),
        ({"Durations": "task,days\nsurvey,3"}, "cannot be read as durations"),
        ({"Durations": ",Hub,A,B\nHub,0,5,5\nA,5,0,6\nB,5,6,0"}, "cannot be read as durations"),
        ({"demand": "customer,quantity,date\nA,5,2026-01-13\nB,5,2026-02-17"}, "one scenario"),
    ],
)
def test_they_give_the_same_request_and_a_loud_warning(sheets, words):
    imported = from_sheets(WHOLE | sheets)
    assert network_of(imported) == network_of(from_sheets(WHOLE))
    assert "NOT USED" in imported.warnings[0].message
    assert words in imported.warnings[0].message


def test_a_rule_that_their_method_cannot_honour_is_left_unused():
    classic = WHOLE | {"settings": "setting,value\nmethod,nsga2_classic"}
    imported = from_sheets(classic | {"customers": "id,x,y,service_time\nA,3,4,10\nB,-3,4,5"})
    assert imported.document == from_sheets(classic).document
    assert "nsga2_classic" in warning_of(imported, "unused_column")


@pytest.mark.parametrize(
    ("sheets", "mapping"),
    [
        ({"settings": "setting,value\nspeed,"}, None),
        ({}, {"columns": {"fleet": {"max_stops": "max_stops"}}}),
    ],
)
def test_where_rules_are_surely_meant_a_fault_stays_one(sheets, mapping):
    assert fault_of(from_sheets(WHOLE | STOPS | sheets, mapping)).path == "/fleet/2/D"


def test_a_second_order_makes_a_history():
    lines = "customer,quantity,date\nA,5,2026-01-13\nB,5,2026-01-13\nA,4,2026-01-14"
    assert "history" in network_of(from_sheets(WHOLE | {"demand": lines}))


@pytest.mark.parametrize(("x", "sites"), [(0, ["leased", "leased"]), (9, [None, None])])
def test_only_depots_in_one_place_are_sizes_of_one_site(x, sites):
    imported = from_sheets(WHOLE | {"depots": f"id,x,y,site\nHub,0,0,leased\nEast,{x},0,leased"})
    assert [depot.get("site") for depot in network_of(imported)["depots"]] == sites
