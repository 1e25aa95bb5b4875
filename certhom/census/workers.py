"""Worker processes that can be ended at any moment, which is the only time limit that holds inside C code.

A worker reads lines `[gigabytes, request]`. It replies with lines of JSON: `{"facts": ...}` as it learns them, then
`{"facts": ..., "size": n}` and the n bytes of the certificate. It serves many requests, so that it starts only once.
"""

from __future__ import annotations

import json
import subprocess
import sys
import threading
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from certhom.census.serving import OVER_MEMORY
from certhom.errors import Undecided

COMMAND = (sys.executable, "-P", "-m", "certhom.census.answering")


@dataclass(frozen=True)
class Limits:
    seconds: float | None = None
    gigabytes: float | None = None


@dataclass(frozen=True)
class Outcome:
    """The entries of a row of the table, and the certificate if there is an answer."""

    facts: dict[str, Any]
    certificate: bytes = b""


class _Worker:
    def __init__(self, command: tuple[str, ...]) -> None:
        try:
            # In a session of its own, Ctrl-C does not reach it and is not taken for a crash.
            self.process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
            )
        except OSError as error:
            raise Undecided(f"a worker process could not be started: {error.strerror}") from None
        assert self.process.stdin and self.process.stdout
        self.requests, self.replies = self.process.stdin, self.process.stdout
        self.late = False
        # The clock starts after the imports.
        self.started = bool(self.replies.readline())

    def ask(self, request: bytes, limits: Limits, facts: dict[str, Any]) -> Outcome | None:
        """None if the process ended first; `facts` then holds what it had found."""
        timer = threading.Timer(min(limits.seconds or threading.TIMEOUT_MAX, threading.TIMEOUT_MAX), self._expire)
        timer.daemon = True
        timer.start()
        try:
            with suppress(OSError):
                self.requests.write(b"[%b,%b]\n" % (json.dumps(limits.gigabytes).encode(), request))
                self.requests.flush()
                while (line := self.replies.readline()).endswith(b"\n"):
                    reply = json.loads(line)
                    facts.update(reply["facts"])
                    if "size" in reply:
                        certificate = self.replies.read(reply["size"])
                        return Outcome(facts, certificate) if len(certificate) == reply["size"] else None
            return None
        finally:
            timer.cancel()
            timer.join()

    def _expire(self) -> None:
        self.late = True
        self.process.kill()

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        self.replies.close()
        with suppress(OSError):
            self.requests.close()


class Workers:
    """As many worker processes as there are threads that ask at one time."""

    def __init__(self, command: tuple[str, ...] = COMMAND) -> None:
        self._command = command
        self._lock = threading.Lock()
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._closed = False

    def ask(self, request: bytes, limits: Limits) -> Outcome:
        facts: dict[str, Any] = {}
        # A first death may be no fault of this complex: the system ends processes when others use up its memory.
        for _ in range(2):
            worker = self._take()
            outcome = worker.ask(request, limits, facts)
            self._give_back(worker, sound=outcome is not None and not worker.late)
            if outcome:
                return outcome
            if worker.late:
                return Outcome({**facts, "answer": "unknown", "reason": f"out of time after {limits.seconds:g} s"})
            if worker.process.returncode == OVER_MEMORY:
                return Outcome({**facts, "answer": "unknown", "reason": f"out of memory at {limits.gigabytes:g} GB"})
        if not worker.started:
            raise Undecided(f"worker processes end as soon as they start (status {worker.process.returncode})")
        reason = f"the worker process died twice (status {worker.process.returncode}), perhaps for lack of memory"
        return Outcome({**facts, "answer": "unknown", "reason": reason})

    def _take(self) -> _Worker:
        with self._lock:
            idle = self._idle.pop() if self._idle else None
        worker = idle or _Worker(self._command)
        with self._lock:
            if not self._closed:
                self._busy.add(worker)
                return worker
        worker.end()
        raise Undecided("the census was stopped")

    def _give_back(self, worker: _Worker, sound: bool) -> None:
        with self._lock:
            self._busy.remove(worker)
            if sound and not self._closed:
                self._idle.append(worker)
                return
        worker.end()

    def release_idle(self) -> None:
        with self._lock:
            idle, self._idle = self._idle, []
        for worker in idle:
            worker.end()

    def close(self) -> None:
        """End every process, busy or not."""
        with self._lock:
            self._closed = True
            for worker in self._busy:
                worker.process.kill()
        self.release_idle()
