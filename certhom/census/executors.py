"""Where the work runs: on this machine or on a Dask cluster. Either way it runs in the processes of `workers`."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass

from certhom.census.workers import Limits, Outcome, Workers
from certhom.errors import InputError, Undecided
from certhom.progress import remark

CONNECT_SECONDS = 15

# The processes that serve the tasks of one Dask worker.
_on_this_dask_worker = Workers()


@dataclass(frozen=True)
class Executor:
    """`width` is how many requests to keep under way, which bounds the memory that a census takes."""

    submit: Callable[[bytes, Limits], Future[Outcome]]
    width: Callable[[], int]
    outcome: Callable[[Future[Outcome]], Outcome] = Future.result


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def on_this_machine(jobs: int, workers: Workers) -> Iterator[Executor]:
    threads = ThreadPoolExecutor(jobs)
    try:
        yield Executor(lambda request, limits: threads.submit(workers.ask, request, limits), lambda: 2 * jobs)
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        workers.close()
        threads.shutdown()


@contextmanager
def on_dask(address: str) -> Iterator[Executor]:
    """Requests and certificates travel through the scheduler, so the machines need share no files."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs Dask: pip install 'certhom[dask]'") from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"--scheduler {address}: no Dask scheduler answers there ({error})") from None
    tasks = client.get_executor(pure=False)
    threads = 0

    def lost(error: BaseException) -> Undecided:
        return Undecided(
            f"the cluster at {address} failed ({type(error).__name__}: {error}); "
            "see that it runs and has certhom on every machine, then repeat the command to resume"
        )

    def submit(request: bytes, limits: Limits) -> Future[Outcome]:
        try:
            future: Future[Outcome] = tasks.submit(_ask, request, limits)
        except Exception as error:
            raise lost(error) from None
        return future

    def width() -> int:
        nonlocal threads
        # Workers come and go. If the scheduler has gone, the tasks under way report it.
        with suppress(Exception):
            threads = sum(client.nthreads().values())
        return 2 * threads + 2

    def outcome(future: Future[Outcome]) -> Outcome:
        try:
            return future.result()
        except KilledWorker:
            return Outcome({"answer": "unknown", "reason": "several Dask workers died while they held this complex"})
        except (Exception, CancelledError) as error:
            raise lost(error) from None

    try:
        width()
        remark(lambda: f"Dask: {threads} worker threads" + ("" if threads else "; waiting for workers to join"))
        yield Executor(submit, width, outcome)
        with suppress(OSError):
            client.run(_release_idle, on_error="ignore")
    finally:
        client.close()


def _ask(request: bytes, limits: Limits) -> Outcome:
    return _on_this_dask_worker.ask(request, limits)


def _release_idle() -> None:
    _on_this_dask_worker.release_idle()
