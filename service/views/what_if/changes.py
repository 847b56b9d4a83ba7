"""A what-if's changes in words."""

from collections.abc import Sequence

from schemas.values import MAX_NAME_LENGTH
from schemas.what_if.changes import Change
from service.views.numbers import counted, precise_column, run_time
from service.views.text import listed, plain

# By factor: what it multiplies, and the verb that goes with that.
SUBJECTS = {
    "demand": ("demand", "is"),
    "depot_costs": ("depots' fixed costs", "are"),
    "handling_costs": ("handling and overflow costs", "are"),
    "driving_costs": ("driving costs", "are"),
    "vehicle_costs": ("vehicles' fixed costs", "are"),
    "hourly_costs": ("hourly costs", "are"),
    "carrier_costs": ("the carrier's prices", "are"),
    "supply_costs": ("costs of supply from plants", "are"),
    "depot_capacity": ("depots' capacity", "is"),
    "vehicle_capacity": ("vehicles' capacity", "is"),
    "plant_supply": ("plants' supply", "is"),
}

_STATUSES = {"candidate": "may open or close", "open": "is open", "closed": "is closed"}
_LEAD = ", what if "
_MOST_NAMED = 2
_MOST_LISTED = 8  # of the depots that get one status; more share a sentence


def sentences(changes: Sequence[Change]) -> list[str]:
    alike = {
        status: [each for each in changes if each.key == "status" and each.new == status]
        for status in _STATUSES
    }
    many = {status: found for status, found in alike.items() if len(found) > _MOST_LISTED}
    single = [each for each in changes if not (each.key == "status" and each.new in many)]
    return [
        *map(_sentence, single),
        *(
            f"{counted(len(found), 'depot')} {_STATUSES[status].replace('is ', 'are ')}: "
            f"{plain(listed([each.label for each in found]))}."
            for status, found in many.items()
        ),
    ]


def job_name(earlier: str, changes: Sequence[Change]) -> str:
    """For a what-if that was given none."""
    changes = [each for each in changes if each.key != "time_limit"] or changes
    told = " and ".join(map(_clause, changes)) or "nothing changes"
    if len(changes) > _MOST_NAMED:
        told = f"{_clause(changes[0])} and {len(changes) - 1:,} other things change"
    ending = (", then " if _LEAD in earlier else _LEAD) + told
    room = max(MAX_NAME_LENGTH - len(ending), MAX_NAME_LENGTH // 2)
    return _cut(_cut(earlier, room) + ending, MAX_NAME_LENGTH)


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def _sentence(change: Change) -> str:
    clause = _clause(change)
    if change.key == "status":  # it begins with the user's own word
        return f"{clause}."
    if change.key == "time_limit":
        clause += f" instead of {run_time(change.old)}"
    elif change.old not in (None, change.new):
        clause += f" instead of {_exactly(change.old)}"
    return f"{clause[0].upper()}{clause[1:]}."


def _clause(change: Change) -> str:
    key, new, _, label = change
    match key:
        case "status":
            return f"{label} {_STATUSES[new]}"
        case "time_limit":
            return f"the time limit is {run_time(new)}"
        case "capacity_factor":
            return f"the capacity of {label} is {_by(new)}"
        case "fixed_cost":
            return f"the fixed cost of {label} is {_exactly(new)}"
        case "max_volume":
            return f"the most volume at {label} is {_exactly(new)}"
        case "count":
            return f"the number of {label} vehicles is {_exactly(new)}"
    return " ".join((*SUBJECTS[key], _by(new)))


def _by(factor: float) -> str:
    return f"{_exactly(100 * abs(factor - 1))}% {'higher' if factor > 1 else 'lower'}"


def _exactly(value: float) -> str:
    return precise_column([value])(value)
