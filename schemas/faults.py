"""What is wrong with an input, or worth a warning: where, which kind, and why."""

import difflib
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Self

Path = tuple[str | int, ...]

# Five million bad cells must take neither minutes to count nor five million lines to tell.
MOST_COUNTED, MAX_FAULTS = 20_000, 1_000
MOST_TOLD_APART = 5  # of one cause. More are told once
_FIRST_PLACES = 4  # that are then named

# What differs between the places and messages of one cause.
_ENTRY = re.compile(r"/\d+(?=/|$)")
_BY_ID = re.compile(
    r"(/(?:network/[^/]+|baseline)/(?:demand|assignments|supply|capacity|\w+_cost))/.*"
)
_PARTICULARS = re.compile(r' Did you mean .*|".*?"(?=[ .,:;)]|$)|[-+]?\d[\d.,e+-]*')


@dataclass(frozen=True)
class Fault:
    path: str  # a JSON pointer
    code: str
    message: str
    count: int = field(default=1, compare=False)  # the places that it stands for
    places: tuple[str, ...] = field(default=(), compare=False)  # those that its message ends with

    def as_dict(self) -> dict[str, str]:
        return {"path": self.path, "code": self.code, "message": self.message}

    def moved(self, place_of: Callable[[str], str]) -> Self:
        """The same fault in another form of the input."""
        places, message = tuple(map(place_of, self.places)), self.message
        if places:
            message = message.removesuffix(f"{', '.join(self.places)}.") + f"{', '.join(places)}."
        return replace(self, path=place_of(self.path), message=message, places=places)


class InvalidRequestError(Exception):
    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(faults)
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(f"{f.path}: {f.message}" if f.path else f.message for f in self.faults)


class UnreadableInputError(InvalidRequestError):
    """The bytes are not a JSON document, a workbook or a table at all."""


class InputTooLargeError(InvalidRequestError):
    """The bytes pass the size limit, as they are or once unpacked."""


class Findings:
    """Collects faults and warnings. A place gets one fault: later ones follow from the first."""

    def __init__(self) -> None:
        self._warnings: list[Fault] = []
        self._names: dict[str, str] = {}  # of what is at a place
        self._faults: dict[str, Fault] = {}
        self._spoiled: set[str] = set()

    @property
    def full(self) -> bool:
        return len(self._faults) > MOST_COUNTED

    @property
    def warnings(self) -> list[Fault]:
        return _told_once(self._warnings, self._names)

    def add(self, fault: Fault) -> None:
        if not self.full:
            self._faults.setdefault(fault.path, fault)
            steps = fault.path.split("/")
            self._spoiled.update("/".join(steps[: length + 1]) for length in range(len(steps)))

    def fault(self, path: Path, code: str, message: str) -> None:
        self.add(Fault(pointer(path), code, message))

    def warn(self, path: Path, code: str, message: str, about: str | None = None) -> None:
        """`about` is an id. If the warning is one of many, it is listed in place of the path."""
        self._warnings.append(Fault(pointer(path), code, message))
        if about is not None:
            self._names[pointer(path)] = about

    def fault_all(self, paths: Sequence[Path], count: int, code: str, message: str) -> None:
        """One fault for `count` places, of which `paths` are the first."""
        if count:
            self.add(_for_all([*map(pointer, paths[:_FIRST_PLACES])], count, code, message))

    def warn_all(self, paths: Sequence[Path], count: int, code: str, message: str) -> None:
        if count:
            self._warnings.append(
                _for_all([*map(pointer, paths[:_FIRST_PLACES])], count, code, message)
            )

    def sound(self, *path: str | int) -> bool:
        """Whether there is no fault at this place or below it."""
        return not self._faults or (pointer(path) not in self._spoiled and not self.full)

    def raise_faults(self) -> None:
        faults = _told_once(self._faults.values(), {})
        if len(faults) > MAX_FAULTS:
            message = f"Only the first {MAX_FAULTS:,} faults are listed."
            faults[MAX_FAULTS:] = [Fault("", "too_many_faults", message)]
        elif self.full:
            message = f"Counting stopped at {MOST_COUNTED:,} faults, so there may be more."
            faults.append(Fault("", "too_many_faults", message))
        if faults:
            raise InvalidRequestError(faults)


def _told_once(faults: Iterable[Fault], names: Mapping[str, str]) -> list[Fault]:
    """In their order, with the first of many that have one cause standing for them all."""
    causes = [(fault, _cause(fault)) for fault in faults]
    alike: dict[object, list[Fault]] = {}
    for fault, cause in causes:
        alike.setdefault(cause, []).append(fault)
    told = []
    for fault, cause in causes:
        if len(group := alike[cause]) <= MOST_TOLD_APART:
            told.append(fault)
        elif fault is group[0]:
            paths = [each.path for each in group]
            if all(path in names for path in paths):
                others = listed([names[path] for path in paths[1:]])
                message = f"{fault.message} The same holds for {len(paths) - 1:,} more: {others}."
                told.append(Fault(fault.path, fault.code, message, len(paths)))
            else:
                told.append(_for_all(paths, len(paths), fault.code, fault.message))
    return told


def _cause(fault: Fault) -> object:
    if fault.count > 1:
        return fault
    place = _BY_ID.sub(r"\1", _ENTRY.sub("", fault.path))
    return fault.code, place, _PARTICULARS.sub("", fault.message)


def _for_all(paths: Sequence[str], count: int, code: str, message: str) -> Fault:
    first, *others = paths[:_FIRST_PLACES]
    if others:
        which = ":" if count == len(others) + 1 else ", first at"
        message += f" The same holds in {counted(count - 1, 'more place')}{which} "
        message += f"{', '.join(others)}."
    return Fault(first, code, message, count, tuple(others))


def pointer(path: Path) -> str:
    return "".join(map(_step, path))


@lru_cache(1_024, typed=True)  # all but the last step of a path recur
def _step(step: str | int) -> str:
    return "/" + _printable(str(step), 300).replace("~", "~0").replace("/", "~1")


def quoted(text: str) -> str:
    return f'"{_printable(text, 200)}"'


def listed(ids: Sequence[str], most: int = 20) -> str:
    named = ", ".join(quoted(text) for text in ids[:most])
    return named if len(ids) <= most else f"{named} and {len(ids) - most:,} more"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def figure(value: float) -> str:
    return f"{value:.12g}"


def rough(value: float) -> str:
    return figure(float(f"{value:.3g}"))


def suggestion(text: str, known: Collection[str]) -> str:
    """A question that offers the nearest known word, or nothing."""
    by_folded = {word.casefold(): word for word in known}
    nearest = difflib.get_close_matches(text[:200].strip().casefold(), by_folded, n=1)
    return f" Did you mean {quoted(by_folded[nearest[0]])}?" if nearest else ""


def _printable(text: str, most: int) -> str:
    """Short, and free of the two things that JSON can hold but UTF-8 or PostgreSQL cannot."""
    short = text if len(text) <= most else f"{text[:most]}…"
    return short.encode(errors="replace").decode().replace("\0", "?")
