"""Tonnes beside kg, litres beside cubic metres, and which of a vehicle's limits is its capacity."""

from collections import defaultdict
from collections.abc import Sequence

from schemas.faults import Findings, quoted
from schemas.tables.layout import ORDER_WEIGHT
from schemas.tables.naming.headings import Basis, Meaning
from schemas.tables.naming.units import LOADS, MEASURES, Dimension, Measure, Scale
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.measures.scales import Scaled, named, on_scale, warn

_BASES = {Dimension.MASS: MEASURES["kg"], Dimension.VOLUME: MEASURES["m3"]}


def match_limits(fleet: Table, products: Table | None, orders: Table | None) -> None:
    """A vehicle's capacity is whichever of its limits the orders can be compared with."""
    _set_payload_apart(fleet)
    capacity, payload = _filled(fleet, "capacity"), _filled(fleet, "max_weight")
    weight, volume = _filled(products, "weight"), _filled(products, "volume")
    if orders and not (weight or volume):
        _prefer_comparable(orders, capacity or payload, has_products=bool(products))
    quantity = next(iter(orders.having("quantity")), None) if orders else None
    by_weight = _dimension(quantity) == Dimension.MASS and not (weight or volume)
    if payload and payload.basis == Basis.GUESSED and (not capacity or by_weight):
        if capacity and (capacity.basis != Basis.GUESSED and not _dimension(capacity)):
            return
        _replace(fleet, "capacity", payload, "The orders are given by weight only.")
        capacity, payload, is_weight = payload, None, True
    else:
        is_weight = _dimension(capacity) == Dimension.MASS
    is_unmatched = is_weight and not payload and _dimension(volume) != Dimension.MASS
    if products and weight and is_unmatched and weight.basis != Basis.MAPPED:
        _replace(products, "volume", weight, "The vehicles' capacity is a weight.")


def weigh_orders(orders: Table, fleet: Table | None, *, is_possible: bool) -> None:
    """An order's weight beside its quantity. It is possible where the products are ours to make."""
    quantity, weight = orders.column("quantity"), orders.column(ORDER_WEIGHT)
    if weight and not (is_possible and quantity):
        weight.leave("It needs one table of orders, with one quantity, and none of products.")
    elif is_possible and quantity and not weight and _filled(fleet, "max_weight"):
        others = _passed_over(orders, "quantity")
        weights = [each for each in others if _dimension(each) == Dimension.MASS]
        if weights and _dimension(quantity) != Dimension.MASS:
            _replace(orders, ORDER_WEIGHT, weights[0], None)
    if ORDER_WEIGHT in orders:
        for column in orders.having("product"):
            column.leave()


def convert_loads(columns: Sequence[Column], findings: Findings) -> None:
    goods, room = on_scale(columns, Scale.GOODS), on_scale(columns, Scale.ROOM)
    goods.sort(key=lambda each: not each.column.key.startswith("quantity"))
    groups = [on_scale(columns, Scale.WEIGHT)]
    if not any(each.column.key == "volume" for each in room):
        groups.append(goods + room)  # a unit of goods then takes a unit of room
    elif len({each.measure for each in goods if each.column.key == "quantity"}) > 1:
        by_product = defaultdict(list)
        for each in goods:
            by_product[each.column.product].append(each)
        groups += [room, *by_product.values()]
    else:
        groups += [room, goods]
    for group in groups:
        _unify(group, findings)


def _unify(group: list[Scaled], findings: Findings) -> None:
    """To the unit of the orders, if they state one, since results are told in that."""
    stated = [
        (e, e.measure) for e in group if e.measure and (e.measure.symbol, e.power) != ("unit", -1)
    ]
    if not stated:
        return
    first, target = stated[0]
    if len({measure for _, measure in stated}) > 1 and not first.column.key.startswith("quantity"):
        target = _BASES.get(target.dimension, target)
    for each, measure in stated:
        if measure.dimension == target.dimension != Dimension.COUNT:
            each.convert_to(target)
        elif measure != target:
            message = (
                f"Its unit is the {measure.symbol}, but that of {named(first.column)} is the "
                f"{target.symbol}. One cannot be turned into the other, so they count as the same."
            )
            warn(findings, each.column, "mixed_units", message)
    tons = [each.column for each, measure in stated if measure.symbol == "tonne"]
    if tons and any(measure.symbol == "lb" for _, measure in stated):
        message = 'A ton is taken to be 1,000 kg. If it is 2,000 lb, write "short tons".'
        warn(findings, tons[0], "assumed_unit", message)
    unstated = [each.column for each in group if not each.measure and each.power > 0]
    if unstated and target.dimension != Dimension.COUNT:
        message = (
            f"It states no unit, so its unit is taken to be the {target.symbol}, to go with "
            f"{named(first.column)}."
        )
        warn(findings, unstated[0], "assumed_unit", message)


def _set_payload_apart(fleet: Table) -> None:
    """Of "capacity (kg)" and "capacity (m3)", the first is the `max_weight`."""
    rivals = fleet.having("capacity") + _passed_over(fleet, "capacity")
    weights = [each for each in rivals if _dimension(each) == Dimension.MASS]
    others = [each for each in rivals if each not in weights]
    if weights and others and not _filled(fleet, "max_weight") and weights[0].basis != Basis.MAPPED:
        _replace(fleet, "max_weight", weights[0], None)
        weights[0].basis = Basis.GUESSED
        if "capacity" not in fleet:
            _replace(fleet, "capacity", others[0], None)


def _prefer_comparable(orders: Table, room: Column | None, *, has_products: bool) -> None:
    """Of a line's "qty", "pallets" and "kg", the one that the vehicles' capacity is in."""
    quantity = orders.column("quantity")
    if not quantity or quantity.basis == Basis.MAPPED or _kind(quantity) == _kind(room):
        return
    if quantity.basis == Basis.OWN_NAME and (has_products or not _kind(room)):
        return
    for column in _passed_over(orders, "quantity"):
        if _kind(column) == _kind(room):
            doubt = f'"quantity" is read from the column {quoted(column.heading)}.'
            _replace(orders, "quantity", column, doubt)
            return


def _replace(table: Table, name: str, by: Column, doubt: str | None) -> None:
    for column in table.having(name):
        column.leave(doubt)
    by.take_as(Meaning(name, by.basis, by.unit))


def _passed_over(table: Table, name: str) -> list[Column]:
    return [each for each in table.columns if each.would_be == name and each.samples]


def _filled(table: Table | None, name: str) -> Column | None:
    column = table.column(name) if table else None
    return column if column and column.samples else None


def _measure(column: Column | None) -> Measure | None:
    stated = column.unit.of if column else ()
    return next((each for each in stated if each.dimension in LOADS), None)


def _dimension(column: Column | None) -> Dimension | None:
    return measure.dimension if (measure := _measure(column)) else None


def _kind(column: Column | None) -> Measure | Dimension | None:
    """Loads of one kind can be compared. Cases and pallets cannot."""
    return _measure(column) if _dimension(column) == Dimension.COUNT else _dimension(column)
