"""The faults or the warnings of one table, with those of one cause told once."""

from collections import Counter, defaultdict
from typing import NamedTuple

from schemas.faults import MOST_TOLD_APART, Fault, Findings, Path


class Remark(NamedTuple):
    path: Path
    message: str


class Remarks:
    """A cause is a code in a column, or in all that are alike."""

    def __init__(self) -> None:
        self.counts: Counter[tuple[str, object]] = Counter()
        self._first: dict[tuple[str, object], list[Remark]] = defaultdict(list)

    def add(self, code: str, kind: object, remark: Remark) -> None:
        self.counts[code, kind] += 1
        if self.counts[code, kind] <= MOST_TOLD_APART:
            self._first[code, kind].append(remark)

    def told(self) -> list[Fault]:
        findings = Findings()
        for cause, first in self._first.items():
            if (count := self.counts[cause]) > MOST_TOLD_APART:
                findings.warn_all([each.path for each in first], count, cause[0], first[0].message)
            else:
                for each in first:
                    findings.warn(each.path, cause[0], each.message)
        return findings.warnings
