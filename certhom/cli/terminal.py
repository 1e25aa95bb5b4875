"""Messages on standard error, with one line of progress if it is a terminal."""

from __future__ import annotations

import sys
import time


class Terminal:
    def __init__(self) -> None:
        self._start = time.monotonic()
        self._showing = False

    def show(self, activity: str) -> None:
        """Replace the line of progress."""
        if sys.stderr.isatty():
            line = f"[{time.monotonic() - self._start:.0f} s] {activity}"
            print(f"\r\x1b[K{line[:79]}", end="", file=sys.stderr, flush=True)
            self._showing = True

    def clear(self) -> None:
        if self._showing:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
            self._showing = False

    def tell(self, text: str) -> None:
        self.clear()
        if text:
            print(text, file=sys.stderr)

    def __enter__(self) -> None:
        pass

    def __exit__(self, *_: object) -> None:
        self.clear()
