"""The worker's end of the pipe; `workers` describes what passes through it."""

from __future__ import annotations

import gc
import json
import os
import queue
import sys
import threading
import time
from collections.abc import Callable
from typing import Any, NoReturn

Facts = dict[str, Any]
Answerer = Callable[[str, dict[str, Any], Any, Callable[[Facts], None]], tuple[Facts, bytes]]

# The exit status of a worker that has outgrown its limit.
OVER_MEMORY = 75


def serve(answer: Answerer) -> NoReturn:
    """Reply to each request with `answer(command, arguments, document, tell)`, until the other end is closed."""
    # Whatever a library prints must not get among the replies.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()

    def listen() -> NoReturn:
        for line in sys.stdin.buffer:
            if line.endswith(b"\n"):
                requests.put(line)
        # The census has gone, perhaps killed, and the work in hand is of no use to anyone.
        os._exit(0)

    gigabytes: float | None = None

    def watch_memory() -> NoReturn:
        while not gigabytes or _resident_bytes() < gigabytes * 1e9:
            time.sleep(0.05)
        os._exit(OVER_MEMORY)

    def send(reply: dict[str, Any], certificate: bytes = b"") -> None:
        try:
            replies.write(json.dumps(reply).encode() + b"\n" + certificate)
            replies.flush()
        except BrokenPipeError:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    threading.Thread(target=watch_memory, daemon=True).start()
    send({})
    while True:
        gigabytes, (command, arguments, document) = json.loads(requests.get())
        facts, certificate = answer(command, arguments, document, lambda facts: send({"facts": facts}))
        send({"facts": facts, "size": len(certificate)}, certificate)
        # The collector is set to run rarely, so the cycles of many small complexes would pile up.
        gc.collect(1)


def _resident_bytes() -> int:
    """The present size where the system tells it, since on Linux the peak includes that of the parent process."""
    try:
        with open("/proc/self/statm") as stream:
            return int(stream.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
