"""The worker's end of the pipe; `workers` describes what passes through it."""

from __future__ import annotations

import json
import os
import queue
import sys
import threading
from collections.abc import Callable
from typing import Any, NoReturn

Facts = dict[str, Any]
Answerer = Callable[[str, dict[str, Any], Any, Callable[[Facts], None]], tuple[Facts, bytes]]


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

    def send(reply: dict[str, Any], certificate: bytes = b"") -> None:
        try:
            replies.write(json.dumps(reply).encode() + b"\n" + certificate)
            replies.flush()
        except BrokenPipeError:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    send({})
    while True:
        command, arguments, document = json.loads(requests.get())
        facts, certificate = answer(command, arguments, document, lambda facts: send({"facts": facts}))
        send({"facts": facts, "size": len(certificate)}, certificate)
