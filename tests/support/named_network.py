"""The three shops of the example, under names that a page could mangle."""

from tests.support.jobs import quick_request

MARKUP = "<img src=x onerror=alert(1)>"
PERSIAN = "انبار یزد ۲"
CHINESE = "上海浦东店"
BREAKOUT = "\"'></title></svg></style><script>alert(2)</script>{{7*7}}"


def named_request():
    """Today west serves A and B, and east serves C. A fourth shop orders more than a van holds."""
    request = quick_request(name=BREAKOUT)
    network = request["network"]
    west, east = network["depots"]
    west["name"], east["name"] = PERSIAN, BREAKOUT
    for customer, name in zip(network["customers"], (MARKUP, CHINESE), strict=False):
        customer["name"] = name
    network["customers"].append({"id": "__proto__", "location": {"x": 70, "y": 45}})
    network["scenarios"][1]["demand"]["__proto__"] = {"flour": 16}
    network["scenarios"][1]["name"] = network["fleet"][0]["name"] = MARKUP
    network["plants"][0] |= {"name": MARKUP, "location": {"x": 50, "y": -20}}
    return request | {"baseline": {"assignments": {"A": "west", "B": "west", "C": "east"}}}
