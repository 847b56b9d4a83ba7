"""Short ways to import tables that are written out in a test."""

import io

import openpyxl

from schemas.limits import Limits
from schemas.tables.mapping import Mapping
from schemas.tables.reading.importing import read_tables

# A and B lie 5 from the depot and 6 from each other, and one van carries both: a round is 16.
LEAST = {
    "depots": "id,x,y\nHub,0,0",
    "customers": "id,x,y,demand\nA,3,4,5\nB,-3,4,5",
    "fleet": "id,capacity,count\nvan,10,2",
}
LISTED = LEAST | {"customers": "id,x,y\nA,3,4\nB,-3,4", "demand": "customer,quantity\nA,5\nB,5"}
ON_EARTH = {
    "depots": "id,lat,lon\nHub,50,7",
    "customers": "id,lat,lon,demand\nA,50.1,7,5\nB,50.2,7,5",
}


def as_files(tables):
    """A table that is None is left out."""
    return [(f"{name}.csv", text.encode()) for name, text in tables.items() if text is not None]


def as_workbook(sheets):
    """From each sheet's rows, or its CSV text."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in (
            [line.split(",") for line in rows.split("\n")] if isinstance(rows, str) else rows
        ):
            sheet.append(row)
    workbook.save(out := io.BytesIO())
    return out.getvalue()


def from_tables(tables, mapping=None, **limits):
    return read_tables(as_files(tables), Limits(**limits), None, Mapping(**mapping or {}))


def from_sheets(sheets, mapping=None, **limits):
    files = [("", as_workbook(sheets))]
    return read_tables(files, Limits(**limits), None, Mapping(**mapping or {}))


def network_of(imported):
    assert imported.faults == []
    return imported.document["network"]


def orders_of(imported):
    """By scenario and customer, of all products together."""
    return {
        scenario["id"]: {key: sum(order.values()) for key, order in scenario["demand"].items()}
        for scenario in network_of(imported)["scenarios"]
    }


def codes_of(imported):
    return [warning["code"] for warning in imported.account["warnings"]]


def warning_of(imported, code):
    [message] = [each["message"] for each in imported.account["warnings"] if each["code"] == code]
    return message


def fault_of(imported):
    [fault] = imported.faults
    return fault
