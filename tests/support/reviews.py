"""Small requests for the tests of what the page shows before a job starts."""

from tests.support.jobs import quick_request


def berlin_request(**travel):
    """`quick_request`, with lat and lon."""
    request = quick_request()
    network = request["network"]
    for site in (*network["depots"], *network["customers"]):
        x, y = site["location"].values()
        site["location"] = {"lat": 52.5 + y / 500, "lon": 13.3 + x / 500}
    network["travel"] = travel
    return request


def history_request(*lines, **history):
    """`quick_request`, with an order of one unit for each (date, customer)."""
    request = quick_request()
    del request["network"]["scenarios"]
    orders = [{"date": day, "customer": customer, "quantity": 1} for day, customer in lines]
    request["network"]["history"] = {"orders": orders, **history}
    return request
