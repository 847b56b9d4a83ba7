"""Give the system back the memory of a large request, which the allocator would keep."""

import ctypes
import gc

import psutil

from service.api.bodies import ONE_LARGE_DOCUMENT

_NOTABLE_BYTES = 16 << 20
_M_MMAP_THRESHOLD, _M_ARENA_MAX = -3, -8  # of malloc.h


class MemoryReturn:
    """Needs glibc for most of its effect. Make it before any thread is started."""

    def __init__(self) -> None:
        libc = ctypes.CDLL(None)
        self._trim = getattr(libc, "malloc_trim", None)
        self._settled = 0
        if self._trim:
            # With a heap for each thread, what one request freed is of no use to the next.
            libc.mallopt(_M_ARENA_MAX, 1)
            # A block of its own goes back when freed. Left alone, this size climbs to 32 MB.
            libc.mallopt(_M_MMAP_THRESHOLD, 1 << 20)

    def after_request(self) -> None:
        if abs(_resident() - self._settled) > _NOTABLE_BYTES and not ONE_LARGE_DOCUMENT.locked():
            gc.collect()
            if self._trim:
                self._trim(0)
            self._settled = _resident()


def _resident() -> int:
    return psutil.Process().memory_info().rss
