"""How much work a part of the search may do: by the clock or, if the run must repeat, in steps."""

import math
import time
from dataclasses import dataclass, field


@dataclass
class Effort:
    seconds: float = math.inf
    steps: float = math.inf
    whole: "Effort | None" = None
    steps_done: int = 0
    _started: float = field(default_factory=time.monotonic)

    @property
    def is_counted(self) -> bool:
        return math.isfinite(self.steps)

    def progress(self) -> float:
        """From 0 to 1."""
        if self.is_counted:
            return min(1.0, self.steps_done / self.steps) if self.steps else 1.0
        return min(1.0, (time.monotonic() - self._started) / self.seconds) if self.seconds else 1.0

    def part(self, share: float) -> "Effort":
        """Of what is left. It begins now."""
        share *= 1 - self.progress()
        if self.is_counted:
            return Effort(steps=share * self.steps, whole=self)
        return Effort(seconds=share * self.seconds, whole=self)

    def spend(self, steps: int) -> None:
        self.steps_done += steps
        if self.whole:
            self.whole.spend(steps)

    def affordable(self, steps_per_second: float) -> float:
        """In all, not only what is left."""
        return self.steps if self.is_counted else self.seconds * steps_per_second
