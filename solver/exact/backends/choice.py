"""The choice between Gurobi and HiGHS, and the record of it."""

import threading
from collections.abc import Callable
from contextlib import closing
from typing import Any, TypeVar

from solver.control import Control
from solver.exact.backends.highs import HighsSession
from solver.exact.backends.model import Model
from solver.exact.backends.refusal import gurobi_refusal
from solver.exact.backends.session import IntegerAnswer, Session, TooLargeForLicenceError
from solver.model.options import MilpBackend
from solver.outcome import Note

Answer = TypeVar("Answer")


class Backends:
    """Shared by the threads of one run. Once Gurobi has failed it, the run stays with HiGHS."""

    def __init__(self, wanted: MilpBackend) -> None:
        self._wanted = wanted
        self._environments: dict[int, Any] = {}  # Gurobi's, by thread
        self._used: set[MilpBackend] = set()
        self._fallback: Note | None = None

    @property
    def used(self) -> tuple[MilpBackend, ...]:
        """Those that took a model or its relaxation."""
        return tuple(sorted(self._used.copy()))

    @property
    def notes(self) -> tuple[Note, ...]:
        return (self._fallback,) if self._fallback else ()

    def check(self) -> None:
        """Raises RefusalError if Gurobi alone is wanted and does not start."""
        self._environment()
        self.close()

    def open(self, model: Model) -> Session:
        if environment := self._environment():
            from solver.exact.backends.gurobi import GurobiSession

            return GurobiSession(model, environment)
        self._used.add(MilpBackend.HIGHS)
        return HighsSession(model)

    def record(self, session: Session) -> None:
        """Call after a solve: only then is it known that Gurobi's licence took the model."""
        if not isinstance(session, HighsSession):
            self._used.add(MilpBackend.GUROBI)

    def with_fallback(self, attempt: Callable[[], Answer]) -> Answer:
        """`attempt` opens a session and solves. It is repeated if the licence refuses the size."""
        try:
            return attempt()
        except TooLargeForLicenceError:
            self._fall_back("a model is larger than its licence allows")
            return attempt()

    def solve_integer(self, model: Model, control: Control, cutoff: float) -> IntegerAnswer:
        def attempt() -> IntegerAnswer:
            with closing(self.open(model)) as session:
                answer = session.solve_integer(control, cutoff)
                self.record(session)
                return answer

        return self.with_fallback(attempt)

    def close(self) -> None:
        """Give the licences back, once no thread is solving."""
        while self._environments:
            self._environments.popitem()[1].close()

    def _environment(self) -> Any:
        """None means HiGHS."""
        if self._wanted == MilpBackend.HIGHS or self._fallback:
            return None
        thread = threading.get_ident()
        if thread not in self._environments:
            try:
                from solver.exact.backends import gurobi
            except ImportError:
                return self._fall_back("the package gurobipy cannot be imported")
            try:
                self._environments[thread] = gurobi.start_environment()
            except gurobi.NoLicenceError as error:
                return self._fall_back(f"it has no valid licence ({error})")
        return self._environments[thread]

    def _fall_back(self, reason: str) -> None:
        if self._wanted == MilpBackend.GUROBI:
            raise gurobi_refusal(reason)
        self._fallback = Note("milp_fallback", f"HiGHS took over from Gurobi: {reason}.")
