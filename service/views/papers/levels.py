"""The place of a report's plan among the other levels of service."""

from dataclasses import replace

from service.views.front.chart import Chart, Mark, front_chart
from service.views.front.choice import landmarks
from service.views.front.tables import levels_table
from service.views.papers.subject import Subject
from service.views.table import Table
from service.views.text import Text, strong

_OWN = "This plan"


def chart(subject: Subject) -> Chart:
    """An alternative lies behind the front, and has no mark."""
    drawn = front_chart(subject.network, subject.result["solutions"], subject.references)
    place = drawn.dots.get(subject.plan["id"])
    own = [Mark(_OWN, place, is_titled_below=False)] if place else []
    return replace(drawn, marks=[*drawn.marks, *own])


def table(subject: Subject) -> Table:
    front = subject.result["solutions"]
    titles: dict[str, Text] = {**landmarks(front, subject.yardstick)}
    return levels_table(subject.network, front, titles | {subject.plan["id"]: strong(_OWN)})
