"""Functions that remember their values, and linear maps given by such functions."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Image = TypeVar("Image", bound=Hashable)
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """A function called as `memo[key]`. A known value costs one lookup, and the values go when the owner goes."""

    __slots__ = ("_function",)

    def __init__(self, function: Callable[[Key], Value]) -> None:
        super().__init__()
        self._function = function

    def __missing__(self, key: Key) -> Value:
        value = self[key] = self._function(key)
        return value


def apply(
    images: Mapping[Key, Mapping[Image, int]],
    chain: Mapping[Key, int],
    factor: int = 1,
    plus: Mapping[Image, int] | None = None,
) -> dict[Image, int]:
    """The new chain `plus + factor * images(chain)`."""
    total = dict(plus) if plus else {}
    get = total.get
    for cell, coefficient in chain.items():
        coefficient *= factor
        for image, multiplicity in images[cell].items():
            total[image] = get(image, 0) + coefficient * multiplicity
    return without_zeros(total)


def without_zeros(chain: Mapping[Key, int]) -> dict[Key, int]:
    return {cell: coefficient for cell, coefficient in chain.items() if coefficient}


def negated(chain: Mapping[Key, int]) -> dict[Key, int]:
    return {cell: -coefficient for cell, coefficient in chain.items()}
