"""The figures in docs/rules.md are those that solving its examples gives."""

import json
import re
from pathlib import Path

import pytest

from schemas.request.times import as_clock
from tests.support.documents import changed, load, solved

PAGE = (Path(__file__).parents[2] / "docs" / "rules.md").read_text(encoding="utf-8")
SECTIONS = {text.split("\n")[0]: text for text in PAGE.split("\n## ")}
GROUPS = ["Time", "Vehicles", "Depots", "Orders"]


def example(group):
    return json.loads(re.search(r"```json(.*?)```", SECTIONS[group], re.DOTALL)[1])


def fullest_plan(document):
    return solved(document)["solutions"][-1]


@pytest.mark.parametrize("group", GROUPS)
def test_an_example_and_its_changes_cost_what_the_page_says(group):
    document, text = example(group), SECTIONS[group]
    assert load(document).warnings == []
    stated = re.search(r"costs \*\*(\d+)\*\*", text)[1]
    assert fullest_plan(document)["cost"] == pytest.approx(float(stated))
    changes = re.findall(r"^\| `(.+?)` \| `(.+?)` \| ([\d.]+) \|", text, re.MULTILINE)
    assert len(changes) >= 2
    for path, value, cost in changes:
        plan = fullest_plan(changed(document, {path: json.loads(value)}))
        assert plan["cost"] == pytest.approx(float(cost)), path


def test_the_timetable_is_that_of_the_route():
    document = example("Time")
    [route] = fullest_plan(document)["scenarios"][0]["routes"]
    loaded = route["start"] + document["network"]["depots"][0]["load_time"]
    places = ["Hub", *route["stops"], "Hub"]
    arrivals = map(as_clock, [route["start"], *route["arrivals"], route["end"]])
    departures = [*map(as_clock, [loaded, *route["departures"]]), ""]
    stated = re.findall(r"^\| (\w+) \| (\d\d:\d\d) \| ([\d:]*) ?\|", SECTIONS["Time"], re.MULTILINE)
    assert stated == [*zip(places, arrivals, departures, strict=True)]
