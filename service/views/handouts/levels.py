"""The place of a report's plan among the other levels of service."""

from dataclasses import replace

from service.views.front.chart import Chart, Mark, front_chart
from service.views.front.choice import landmarks
from service.views.front.tables import levels_table
from service.views.handouts.subject import Subject
from service.views.table import Table
from service.views.text import Text, strong

_OWN = "This plan"
_TITLE_SIZE = (22, 6)  # in percent of a narrow chart


def chart(subject: Subject) -> Chart:
    """An alternative lies behind the front, and has no mark."""
    drawn = front_chart(subject.network, subject.result["solutions"], subject.references)
    place = drawn.dots.get(subject.plan["id"])
    own = [Mark(_OWN, place, is_titled_below=False)] if place else []
    return replace(drawn, marks=_apart([*drawn.marks, *own]))


def table(subject: Subject) -> Table:
    front = subject.result["solutions"]
    titles: dict[str, Text] = {**landmarks(front, subject.yardstick)}
    return levels_table(subject.network, front, titles | {subject.plan["id"]: strong(_OWN)})


def _apart(marks: list[Mark]) -> list[Mark]:
    """Marks whose titles would overlap share one, which names them from left to right."""
    placed: list[Mark] = []
    for mark in sorted(marks, key=lambda each: each.place):
        near = next((other for other in placed if other.title and _collide(mark, other)), None)
        if near:
            placed[placed.index(near)] = replace(near, title="")
        placed.append(replace(mark, title=f"{near.title}, {mark.title}") if near else mark)
    return placed


def _collide(one: Mark, other: Mark) -> bool:
    gaps = zip(one.place, other.place, _TITLE_SIZE, strict=True)
    is_near = all(abs(own - theirs) < size for own, theirs, size in gaps)
    return is_near and one.is_titled_below == other.is_titled_below
