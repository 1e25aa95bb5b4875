"""The complexes in a JSON value: one of ours, a collection of ours, or polymake's."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from certhom.formats.files.found import Found

_OUR_KEYS = frozenset({"facets", "cells", "action", "X", "Y", "K", "A", "f", "category", "format"})


def complexes_in_json(value: Any) -> Iterator[Found]:
    if isinstance(value, list) and value and all(map(_is_space, value)):
        yield from map(_named, value)
    elif (
        isinstance(value, dict)
        and len(value) > 1
        and _OUR_KEYS.isdisjoint(value)
        and all(map(_is_space, value.values()))
    ):
        yield from ((name, _named(member)[1]) for name, member in value.items())
    else:
        yield _named(value)


def _is_space(value: Any) -> bool:
    if isinstance(value, dict):
        return "facets" in value or "cells" in value
    return isinstance(value, list) and bool(value) and all(isinstance(facet, list) for facet in value)


def _named(value: Any) -> Found:
    if isinstance(value, dict) and "_ns" in value:
        from certhom.formats.files.polymake import read_polymake_json

        return None, partial(read_polymake_json, value)
    if isinstance(value, dict) and _is_space(value) and type(value.get("name")) in (str, int):
        return str(value.pop("name")), lambda: value
    return None, lambda: value
