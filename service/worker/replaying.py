"""A replay's workers: the one that holds the job and leads, and idle ones that help."""

import logging
import time

from service.jobs.database import StorageError
from service.jobs.days import Outlook
from service.jobs.leases import LeaseLostError
from service.worker import messages
from service.worker.attempt import Attempt
from service.worker.day_feed import DayFailedError, DayFeed
from service.worker.solver_process import SolverDiedError
from service.worker.workplace import SET_UP_SECONDS, TICK_SECONDS, Workplace

_LEAST_TURN_SECONDS = 2.0
_LEAST_TURN_LOADS = 4  # so that replays that take turns do not spend them on loading
_LONGEST_TURN_SHARE = 0.2  # of the time for all days

log = logging.getLogger(__name__)


class ReplayAttempt(Attempt):
    """Lasts until the replay ends, or has had its turn and makes way."""

    def _work(self) -> None:
        job_id, days = self._lease.job_id, self._place.days
        replay = _loaded(self._place, job_id) or self._ask(self._read_task)
        if not isinstance(replay, messages.Loaded):
            return self._conclude(replay)
        self._patiently(lambda: days.open(job_id, len(replay.day_seconds)))
        self._progress = messages.Advanced(0.0, "replaying")
        try:
            with DayFeed(self._place, replay) as feed:
                is_complete = self._route(feed, replay)
        except DayFailedError as error:
            return self._conclude(messages.Failed(error.failure))
        if is_complete:
            self._progress = messages.Advanced(1.0, "storing")
            return self._conclude(self._ask(self._read_records))
        return self._stop() if self._must_stop() else self._make_way()

    def _route(self, feed: DayFeed, replay: messages.Loaded) -> bool:
        """Whether every day is stored."""
        turn_ends = time.monotonic() + turn_seconds(replay, self._lease.paused_seconds or 0.0)
        self._place.queue.announce()  # whoever comes to help wakes the next
        while not self._must_stop():
            try:
                outlook = self._place.days.outlook(replay.job_id)
                yielding = outlook.is_contested and time.monotonic() > turn_ends
                if feed.is_idle and (outlook.is_complete or yielding):
                    return outlook.is_complete
                feed.exchange(take=outlook.has_free_days and not yielding)
            except StorageError as error:
                self._warn_of(error)
            self._keep_in_touch()
            feed.collect()
        return False

    def _read_records(self) -> messages.Assemble:
        seconds = max(time.time() - self._lease.started_at, time.monotonic() - self._started)
        records = self._place.days.records(self._lease.job_id)
        if len(records) != self._lease.day_count:  # they go when the job ends, or is deleted
            raise LeaseLostError
        return messages.Assemble(records, seconds)

    def _make_way(self) -> None:
        if self._patiently(lambda: self._leases.pause(self._lease)):
            log.info("replay made way")
            self._place.queue.announce()
        else:
            self._cancelled = True
            self._stop()


def turn_seconds(replay: messages.Loaded, waited: float) -> float:
    """As long as the wait before it, so that long jobs cannot starve a replay.

    Without a bound, replays that wait for each other would take ever longer turns.
    """
    earned = min(waited, _LONGEST_TURN_SHARE * sum(replay.day_seconds))
    return max(_LEAST_TURN_SECONDS, _LEAST_TURN_LOADS * replay.seconds_to_load, earned)


def help_with(place: Workplace, job_id: str) -> bool:
    """Route days until none is free or any job waits. False if this worker cannot route them."""
    try:
        if replay := _loaded(place, job_id) or _load(place, job_id):
            with DayFeed(place, replay) as feed:
                _route_while_idle(place, feed, job_id)
    except (DayFailedError, SolverDiedError) as error:
        # The worker that leads will come to these days, and say what is wrong if it fails too.
        log.error("cannot help with the replay", extra={"reason": str(error) or "the solver died"})
        place.solver.kill()
        return False
    except LeaseLostError:
        log.debug("the replay has ended")
    except StorageError as error:
        log.warning("the database is away", extra={"reason": str(error)})
        time.sleep(1)  # or with a full disk, it would wake itself again at once
    return True


def _loaded(place: Workplace, job_id: str) -> messages.Loaded | None:
    replay = place.solver.replay
    return replay if replay and replay.job_id == job_id else None


def _load(place: Workplace, job_id: str) -> messages.Loaded | None:
    """None if help is no longer wanted."""
    solver, give_up = place.solver, time.monotonic() + SET_UP_SECONDS
    while not place.shutting_down():
        if solver.ready and not solver.unanswered:
            solver.send(place.read_task(job_id))
        report = solver.receive(TICK_SECONDS)
        if isinstance(report, messages.Loaded):
            return report
        if isinstance(report, messages.Failed):
            raise DayFailedError(report.failure)
        if time.monotonic() > give_up:
            raise SolverDiedError
        # A load that has begun is seen through, which is quicker than starting a new solver.
        if not solver.unanswered and not _is_wanted(place.days.outlook(job_id)):
            break
    return None


def _route_while_idle(place: Workplace, feed: DayFeed, job_id: str) -> None:
    while not place.shutting_down() and (outlook := place.days.outlook(job_id)).is_open:
        feed.exchange(take=_is_wanted(outlook))
        if feed.is_idle:
            return
        feed.collect()


def _is_wanted(outlook: Outlook) -> bool:
    return outlook.is_open and outlook.has_free_days and not outlook.anyone_waits
