"""What is wrong with an input, or worth a warning: where, which kind, and why."""

import difflib
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

Path = tuple[str | int, ...]

# Five million bad cells must not make an answer of five million lines.
MAX_FAULTS = 1_000


@dataclass(frozen=True)
class Fault:
    path: str  # a JSON pointer
    code: str
    message: str
    count: int = 1  # the places that it stands for
    places: tuple[str, ...] = ()  # the next few of them, which the message ends with

    def as_dict(self) -> dict[str, str]:
        return {"path": self.path, "code": self.code, "message": self.message}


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
        self.warnings: list[Fault] = []
        self._faults: dict[str, Fault] = {}
        self._spoiled: set[Path] = set()

    @property
    def full(self) -> bool:
        return len(self._faults) > MAX_FAULTS

    def fault(self, path: Path, code: str, message: str) -> None:
        if not self.full:
            place = pointer(path)
            self._faults.setdefault(place, Fault(place, code, message))
            self._spoiled.update(path[:length] for length in range(len(path) + 1))

    def fault_all(self, paths: Sequence[Path], count: int, code: str, message: str) -> None:
        """One fault for `count` places, of which `paths` are the first."""
        if count:
            self.fault(paths[0], code, message)
            self._faults[pointer(paths[0])] = _for_all(paths, count, code, message)

    def warn_all(self, paths: Sequence[Path], count: int, code: str, message: str) -> None:
        if count:
            self.warnings.append(_for_all(paths, count, code, message))

    def warn(self, path: Path, code: str, message: str) -> None:
        self.warnings.append(Fault(pointer(path), code, message))

    def sound(self, *path: str | int) -> bool:
        """Whether there is no fault at this place or below it."""
        return path not in self._spoiled and not self.full

    def raise_faults(self) -> None:
        faults = list(self._faults.values())
        if self.full:
            message = f"Only the first {MAX_FAULTS:,} faults are listed."
            faults[MAX_FAULTS:] = [Fault("", "too_many_faults", message)]
        if faults:
            raise InvalidRequestError(faults)


def _for_all(paths: Sequence[Path], count: int, code: str, message: str) -> Fault:
    first, *others = map(pointer, paths[:4])
    if others:
        message += f" The same holds in {counted(count - 1, 'more place')}: {', '.join(others)}."
    return Fault(first, code, message, count, tuple(others))


def pointer(path: Path) -> str:
    steps = (_printable(str(step), 300).replace("~", "~0").replace("/", "~1") for step in path)
    return "".join(f"/{step}" for step in steps)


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
