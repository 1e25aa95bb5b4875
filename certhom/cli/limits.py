"""Limits on time and memory, which end a computation from a timer signal."""

from __future__ import annotations

import math
import os
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from certhom.errors import InputError

_GIGABYTE = 10**9
_TICK = 0.05


class Stopped(BaseException):
    """Like `KeyboardInterrupt`, so that no handler of ordinary errors can mistake it for an answer."""


def _available_memory() -> float:
    """Most of what the machine, or the container, has."""
    total = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    with suppress(OSError, ValueError), open("/sys/fs/cgroup/memory.max") as stream:
        total = min(total, int(stream.read()))
    return 0.8 * total


def _used_memory() -> int:
    # On Linux the peak that `getrusage` reports may be that of the parent process.
    with suppress(OSError), open("/proc/self/statm") as stream:
        return int(stream.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


@contextmanager
def limited(seconds: float | None, gigabytes: float | None) -> Iterator[None]:
    if not hasattr(signal, "setitimer"):
        if seconds or gigabytes:
            raise InputError("--timeout and --memory need timer signals, which this system lacks")
        yield
        return
    deadline = time.monotonic() + (math.inf if seconds is None else seconds)
    memory = gigabytes * _GIGABYTE if gigabytes else _available_memory()

    def check(*_: object) -> None:
        if time.monotonic() > deadline:
            reason = f"out of time after {seconds:g} s"
        elif _used_memory() > memory:
            reason = f"out of memory at {memory / _GIGABYTE:.3g} GB"
        else:
            return
        # Slower from now on: the stack needs time to unwind, but an exception that a finaliser swallowed is repeated.
        signal.setitimer(signal.ITIMER_REAL, 5, 5)
        raise Stopped(reason)

    previous = signal.signal(signal.SIGALRM, check)
    signal.setitimer(signal.ITIMER_REAL, min(_TICK, seconds or _TICK), _TICK)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
