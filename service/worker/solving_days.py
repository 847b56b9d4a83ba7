"""A replay in the solver process: each of the request's threads routes one day at a time."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from schemas.request.loading import Request
from service.jobs.packing import PackedResult, pack, unpack
from service.planning.replay import day_seconds, replay_days, replay_result
from service.worker import messages


class LoadedReplay:
    def __init__(self, job_id: str, request: Request) -> None:
        seconds, threads = day_seconds(request), request.options.threads
        at_once = min(threads, len(seconds))
        self.report = messages.Loaded(job_id, seconds, at_once, request.seconds_to_load)
        self.pool = ThreadPoolExecutor(at_once)  # its threads end when it is dropped
        self._request = request
        self._for_a_day = replace(
            request, options=replace(request.options, threads=threads // at_once)
        )

    def route(self, day: int, stopped: Callable[[], bool]) -> messages.Routed:
        record = dict(replay_days(self._for_a_day, [day], stopped)).get(day)
        # A day that was cut short must not pass for a whole one.
        return messages.Routed(day, None if stopped() else pack(record))

    def assemble(self, order: messages.Assemble) -> messages.Solved:
        records = {day: unpack(record) for day, record in order.records.items()}
        result = replay_result(self._request, records, order.seconds)
        return messages.Solved(PackedResult.of(result))
