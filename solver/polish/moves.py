"""The kernel that reverses stretches of a route (2-opt) and moves single stops, while that pays.

A vehicle's shift is a row of nodes: its depot, a trip's stops, its depot, and so on to its depot.
Every move rearranges the nodes from `first` to `last`, all stops of one trip. The legs that it
changes, and any paid waiting, give its gain in constant time, and only a move that may gain is
driven in full.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.jit.decorators import helper, inlined, kernel
from solver.jit.records import NONE, Record, Table, fields
from solver.jit.reference import by_reference
from solver.legs import Legs, cost_of, length_of, minutes_of

NODE = fields(site="i4", stop="i4", service="f8")  # `stop` is its place in the plan; NONE at depots
SHIFT = fields(
    start="i8",  # its first node
    end="i8",  # after its last
    key="u8",  # the same for all vehicles of its type
    per_leg_cost="f8",
    per_distance="f8",
    per_minute="f8",
    max_distance="f8",
    max_duration="f8",
    cost="f8",  # as it stands, as are the next two
    distance="f8",
    waiting="f8",
    first="i8",  # where the moves to try next begin; `end` once no move improves it
    quiet="i8",  # at how many nodes in a row no move has begun
    moved="?",
)
# A shift up to a node's departure, with times as in `solver.checking.timing`. Then the prices of
# the leg to the next node, of that leg driven backwards, and of the leg to the next but one. Where
# waiting is paid, the last three are the times of the rest of the shift, from reaching the node.
HEAD = fields(
    legs="f8",
    distance="f8",
    trip="f8",
    busy="f8",
    no_wait="f8",
    in_time="f8",
    onward="f8",
    backward="f8",
    skipping="f8",
    rest_busy="f8",
    rest_no_wait="f8",
    rest_in_time="f8",
)

_STAY, _REVERSE, _FIRST_TO_LAST, _LAST_TO_FIRST = 0, 1, 2, 3
_LEAST_GAIN = 1e-11  # relative, as is the next
_ROUNDING = 1e-14
_EFFORT_PER_CALL = 500_000
KNOWN_SHIFTS = 1 << 18
_SLOTS = np.uint64(KNOWN_SHIFTS)
_MIXER = np.uint64(0x9E3779B97F4A7C15)
_HALF = np.uint64(32)


class _Stretch(NamedTuple):
    """Nodes in a row, with times as in HEAD."""

    first_site: int
    last_site: int
    busy: float
    no_wait: float
    in_time: float


class Work(NamedTuple):
    """Every limit has its leeway added."""

    nodes: Table  # of NODE
    shifts: Table  # of SHIFT
    heads: Table  # of HEAD, for the shift at hand
    legs: Legs
    earliest: NDArray[np.float64]  # [site]
    latest: NDArray[np.float64]
    known: NDArray[np.uint64]  # digests of shifts that no move improves, each in its own slot
    effort: NDArray[np.int64]  # one number: the nodes looked at in this call
    has_time: bool


@kernel
def improve(workspace: Work) -> bool:
    """Work for some milliseconds. Returns whether all is done; if not, call it again."""
    work = by_reference(workspace)
    service_bits = workspace.nodes["service"].copy().view(np.uint64)
    work.effort[0] = 0
    for number in range(len(work.shifts)):
        shift = work.shifts[number]
        if shift.first == shift.end:
            continue
        digest = _digest(work, shift, service_bits)
        if work.known[digest % _SLOTS] != digest and _survey(work, shift):
            if not _settle(work, shift):
                return False
            digest = _digest(work, shift, service_bits)
            work.known[digest % _SLOTS] = digest
        shift.first = shift.end
    return True


@inlined
def _digest(work: Work, shift: Record, service_bits: NDArray[np.uint64]) -> np.uint64:
    digest: np.uint64 = shift.key
    for node in range(shift.start, shift.end):
        for word in (np.uint64(work.nodes[node].site), service_bits[node]):
            digest = (digest ^ word) * _MIXER
            digest ^= digest >> _HALF
    return digest


@helper
def _settle(work: Work, shift: Record) -> bool:
    """Go round the shift until no move pays anywhere. False if the call's effort is spent first."""
    while shift.quiet < shift.end - shift.start:
        if work.effort[0] > _EFFORT_PER_CALL:
            return False
        if work.nodes[shift.first].stop != NONE and _improve_from(work, shift, shift.first):
            shift.quiet, shift.moved = 0, True
        else:
            shift.quiet += 1
            shift.first = shift.first + 1 if shift.first + 1 < shift.end else shift.start
    return True


@inlined
def _improve_from(work: Work, shift: Record, first: int) -> bool:
    """Make the first move that pays, of those that begin at this node."""
    nodes, heads, start = work.nodes, work.heads, shift.start
    before, own = heads[first - 1 - start], heads[first - start]
    previous, site = nodes[first - 1].site, nodes[first].site
    # Longer driving is free while it replaces waiting. Under a tariff or wages, a move that costs
    # the same may still shorten the way.
    ties = len(work.legs.costs) > 0 or shift.per_minute > 0
    bar = shift.per_minute * shift.waiting + (1 if ties else -1) * _LEAST_GAIN * shift.cost
    turning, last = 0.0, first + 1
    pays_waiting, alone = shift.per_minute * shift.waiting > 0, _stretch_of(work, first)
    # From `first` to `last`: backwards, without `first`, and without `last`.
    turned = after_first = before_last = alone
    while nodes[last].stop != NONE:
        added = _stretch_of(work, last)
        if pays_waiting:
            turned = _join(work, added, turned)
            after_first = _join(work, after_first, added) if last > first + 1 else added
        other, following = nodes[last].site, nodes[last + 1].site
        inner, outer = heads[last - 1 - start], heads[last - start]
        turning += inner.backward - inner.onward
        entering = _price(work, shift, previous, other)
        leaving = _price(work, shift, site, following)
        shared = _price(work, shift, other, site) - before.onward - outer.onward
        for move, change in (
            (_REVERSE, entering + leaving + turning - before.onward - outer.onward),
            (_FIRST_TO_LAST, shared + leaving + before.skipping - own.onward),
            (_LAST_TO_FIRST, shared + entering + inner.skipping - inner.onward),
        ):
            wages = 0.0
            if pays_waiting and change <= bar:
                moved = turned
                if move == _FIRST_TO_LAST:
                    moved = _join(work, after_first, alone)
                elif move == _LAST_TO_FIRST:
                    moved = _join(work, added, before_last)
                wages = shift.per_minute * _waiting_with(work, shift, first, last, moved)
            if change + wages <= bar and _drive(work, shift, move, first, last):
                _rearrange(work, move, first, last)
                _survey(work, shift)
                return True
        if pays_waiting:
            before_last = _join(work, before_last, added)
        last += 1
        work.effort[0] += 1
    return False


@inlined
def _stretch_of(work: Work, node: int) -> _Stretch:
    site = work.nodes[node].site
    return _Stretch(site, site, work.nodes[node].service, work.earliest[site], work.latest[site])


@helper
def _join(work: Work, one: _Stretch, other: _Stretch) -> _Stretch:
    length = length_of(work.legs, one.last_site, other.first_site)
    ahead = one.busy + minutes_of(work.legs, one.last_site, other.first_site, length)
    no_wait = max(one.no_wait, other.no_wait - ahead)
    in_time = min(one.in_time, other.in_time - ahead)
    return _Stretch(one.first_site, other.last_site, ahead + other.busy, no_wait, in_time)


@helper
def _waiting_with(work: Work, shift: Record, first: int, last: int, moved: _Stretch) -> float:
    """The shift's minutes of waiting, with this in place of the nodes from `first` to `last`."""
    head, tail = work.heads[first - 1 - shift.start], work.heads[last + 1 - shift.start]
    home, previous = work.nodes[shift.start].site, work.nodes[first - 1].site
    following = work.nodes[last + 1].site
    before = _Stretch(home, previous, head.busy, head.no_wait, head.in_time)
    rest = _Stretch(following, home, tail.rest_busy, tail.rest_no_wait, tail.rest_in_time)
    whole = _join(work, _join(work, before, moved), rest)
    return _waiting(work.earliest[home], whole.no_wait, whole.in_time)


@inlined
def _waiting(opens: float, no_wait: float, in_time: float) -> float:
    return max(0.0, no_wait - max(opens, min(no_wait, in_time)))


@inlined
def _price(work: Work, shift: Record, origin: int, destination: int) -> float:
    """Of driving a leg. A missing road is infinite or NaN, and so never below a bar."""
    length = length_of(work.legs, origin, destination)
    price = _mileage(work, shift, origin, destination, length)
    if shift.per_minute:
        price += shift.per_minute * minutes_of(work.legs, origin, destination, length)
    return price


@inlined
def _mileage(work: Work, shift: Record, origin: int, destination: int, length: float) -> float:
    """A leg's price without the wages."""
    cost = cost_of(work.legs, origin, destination, length)
    return float(shift.per_leg_cost * cost + shift.per_distance * length)


@helper
def _survey(work: Work, shift: Record) -> bool:
    """Fill in the heads and the shift's totals. Returns whether it keeps every limit."""
    nodes, start = work.nodes, shift.start
    for node in range(start, shift.end - 1):
        head, site, following = work.heads[node - start], nodes[node].site, nodes[node + 1].site
        head.onward = _price(work, shift, site, following)
        head.backward = _price(work, shift, following, site)
        head.skipping = _price(work, shift, site, nodes[min(node + 2, shift.end - 1)].site)
    head = work.heads[0]
    head.legs = head.distance = head.trip = 0.0
    head.busy, head.no_wait, head.in_time = nodes[start].service, 0.0, np.inf
    keeps_limits = _drive(work, shift, _STAY, start + 1, start + 1)
    if shift.per_minute * shift.waiting > 0:
        rest = _stretch_of(work, shift.end - 1)
        for node in range(shift.end - 1, start, -1):
            head = work.heads[node - start]
            head.rest_busy, head.rest_no_wait = rest.busy, rest.no_wait
            head.rest_in_time = rest.in_time
            rest = _join(work, _stretch_of(work, node - 1), rest)
    return keeps_limits


@helper
def _drive(work: Work, shift: Record, move: int, first: int, last: int) -> bool:
    """Whether the shift keeps every limit after the move, and is better for it."""
    head, site = work.heads[first - 1 - shift.start], work.nodes[first - 1].site
    legs, distance, trip = head.legs, head.distance, head.trip
    busy, no_wait, in_time = head.busy, head.no_wait, head.in_time
    opens = work.earliest[work.nodes[shift.start].site]
    for place in range(first, shift.end):
        node = work.nodes[_source(move, first, last, place)]
        length = length_of(work.legs, site, node.site)
        work.effort[0] += 1
        legs += _mileage(work, shift, site, node.site, length)
        distance, trip = distance + length, trip + length
        if length == np.inf or trip > shift.max_distance:
            return False
        if work.has_time:
            busy += minutes_of(work.legs, site, node.site, length)
            in_time = min(in_time, work.latest[node.site] - busy)
            if max(opens, no_wait) + busy > work.latest[node.site]:
                return False
            no_wait = max(no_wait, work.earliest[node.site] - busy)
            busy += node.service
        site, trip = node.site, trip if node.stop != NONE else 0.0
        if move == _STAY:
            head = work.heads[place - shift.start]
            head.legs, head.distance, head.trip = legs, distance, trip
            head.busy, head.no_wait, head.in_time = busy, no_wait, in_time
    waiting = _waiting(opens, no_wait, in_time)
    cost = legs + shift.per_minute * (busy + waiting)
    if busy + waiting > shift.max_duration:
        return False
    if move == _STAY:
        shift.cost, shift.distance, shift.waiting = min(cost, shift.cost), distance, waiting
        return True
    shorter = distance < shift.distance * (1 - _LEAST_GAIN)
    return bool(cost < shift.cost * (1 + _ROUNDING if shorter else 1 - _LEAST_GAIN))


@inlined
def _source(move: int, first: int, last: int, place: int) -> int:
    """Where the node that the move puts in this place stands now."""
    if move == _STAY or place > last:
        return place
    if move == _REVERSE:
        return first + last - place
    if move == _FIRST_TO_LAST:
        return first if place == last else place + 1
    return last if place == first else place - 1


@inlined
def _rearrange(work: Work, move: int, first: int, last: int) -> None:
    if move == _REVERSE:
        for step in range((last - first + 1) // 2):
            _swap(work, first + step, last - step)
    else:
        for step in range(last - first):
            place = first + step if move == _FIRST_TO_LAST else last - 1 - step
            _swap(work, place, place + 1)


@inlined
def _swap(work: Work, place: int, other_place: int) -> None:
    one, other = work.nodes[place], work.nodes[other_place]
    one.site, other.site = other.site, one.site
    one.stop, other.stop = other.stop, one.stop
    one.service, other.service = other.service, one.service
