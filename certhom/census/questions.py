"""The question that a census puts to each complex."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any

_COLUMNS = {
    "homology": ("homology",),
    "homotopy": ("rank", "torsion"),
    "solve": ("rank", "torsion", "route", "stem"),
    "embed": (),
    "tverberg": (),
}


@dataclass(frozen=True)
class Question:
    """A command with its arguments other than the complex, as JSON, and the words in which the user asked it."""

    command: str
    arguments: dict[str, Any] = field(default_factory=dict)
    description: str = ""

    @property
    def key(self) -> str:
        return json.dumps([self.command, self.arguments], sort_keys=True)

    @property
    def columns(self) -> tuple[str, ...]:
        return ("name", "f_vector", "answer", *_COLUMNS[self.command], "reason", "certificate")

    def request(self, document: Any) -> bytes:
        """The line that a worker is sent."""
        return json.dumps([self.command, self.arguments, document], separators=(",", ":")).encode()
