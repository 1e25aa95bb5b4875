"""Coreductions of a large complex whose coefficients are all units, a whole front of pairs at a time.

One pair after another, the search spends its time on cache misses. Here numpy does the jumping about.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import Any


def pairs_in_waves(faces: Sequence[Sequence[int]], degrees: Sequence[int]) -> tuple[list[int], list[int]]:
    """Sources and targets, each target having only its source and earlier cells as faces."""
    import numpy

    # Cell numbers are below 2³¹, so a pair of them, or the sum of the faces of a cell, fits in a word.
    count = len(faces)
    live_faces = numpy.fromiter(map(len, faces), numpy.int64, count)
    flat = numpy.fromiter(chain.from_iterable(faces), numpy.int64, int(live_faces.sum()))
    owners = numpy.repeat(numpy.arange(count, dtype=numpy.int64), live_faces)
    # The sum of the live faces is the last of them, once only one is left.
    last_face = numpy.zeros(count, dtype=numpy.int64)
    numpy.add.at(last_face, owners, flat)
    numbers = numpy.bincount(flat, minlength=count)
    starts = numpy.cumsum(numbers) - numbers
    cofaces = numpy.sort(flat << 32 | owners) & 0xFFFFFFFF
    del flat, owners
    live = numpy.ones(count, dtype=bool)

    def remove(cells: Any) -> Any:
        """Returns the cells that are left with one live face."""
        live[cells] = False
        sizes = numbers[cells]
        above = cofaces[numpy.repeat(starts[cells] - numpy.cumsum(sizes) + sizes, sizes) + numpy.arange(sizes.sum())]
        numpy.subtract.at(live_faces, above, 1)
        numpy.subtract.at(last_face, above, numpy.repeat(cells, sizes))
        return numpy.sort(above[(live_faces[above] == 1) & live[above]])

    sources, targets = [cofaces[:0]], [cofaces[:0]]
    order = numpy.argsort(numpy.array(degrees), kind="stable")
    front, done = numpy.flatnonzero(live_faces == 1), 0
    while done < count:
        if len(front):
            # By ∂∂ = 0 a source has no live face, so it is not in the front itself.
            chosen, first = numpy.unique(last_face[front], return_index=True)
            sources.append(chosen)
            targets.append(front[first])
            front = remove(numpy.concatenate([chosen, targets[-1]]))
            continue
        window = order[done : done + 4096]
        lowest = window[live[window]]
        if not len(lowest):
            done += len(window)
            continue
        # Without cofaces and without live faces, a cell can never be paired.
        hopeless = lowest[(numbers[lowest] == 0) & (live_faces[lowest] == 0)]
        front = remove(hopeless if len(hopeless) else lowest[:1])
    return numpy.concatenate(sources).tolist(), numpy.concatenate(targets).tolist()
