"""A change of basis after which each boundary is a multiple of one generator."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from heapq import heapify, heappop, heappush
from itertools import groupby
from typing import Any

from certhom.algebra.complexes import Chain, FreeComplex, add_multiple, linear
from certhom.algebra.smith import Matrix, combine, inverse_matrix, smith_form

_SMALLEST_DENSE_RANK = 20


@dataclass(frozen=True)
class _Block:
    """The generators `cells` are replaced by the rows of an invertible matrix."""

    cells: list[int]
    matrix: Matrix

    @cached_property
    def inverse(self) -> Matrix:
        return inverse_matrix(self.matrix)

    def apply(self, chain: Chain, *, invert: bool) -> None:
        if any(vector := [chain.pop(cell, 0) for cell in self.cells]):
            image = combine(vector, self.inverse if invert else self.matrix, len(vector))
            add_multiple(chain, dict(zip(self.cells, image, strict=True)))


class Diagonalisation:
    """Euclid's algorithm on sparse rows and columns, and FLINT's where the matrix is dense.

    An operation is a block, or (a, b, q), which replaces the generator a by a + q·b.
    """

    def __init__(self, small: FreeComplex) -> None:
        self.columns = {cell: dict(small.boundary(cell)) for cell in small.cells}
        self.rows: dict[int, Chain] = {cell: {} for cell in small.cells}
        for cell, column in self.columns.items():
            for face, coefficient in column.items():
                self.rows[face][cell] = coefficient
        self.operations: list[tuple[int, int, int] | _Block] = []

        def urgency(cell: int) -> tuple[int, int, int]:
            column = self.columns[cell]
            return -small.degrees[cell], min(map(abs, column.values()), default=0), len(column)

        # From the top down, so that a finished degree is not disturbed again.
        for _, group in groupby(sorted(small.cells, key=urgency), key=small.degrees.__getitem__):
            cells = list(group)
            self._by_smith_form([cell for cell in cells if self.columns[cell]])
            for cell in cells:
                while (column := self.columns[cell]) and (len(column) > 1 or len(self.rows[next(iter(column))]) > 1):
                    self._isolate(cell)

    def coordinates(self, chain: Chain) -> Chain:
        """From the old basis to the new."""
        return _change_basis(chain, self.operations, invert=True)

    def chain(self, coordinates: Chain) -> Chain:
        """From the new basis to the old."""
        return _change_basis(coordinates, self.operations[::-1], invert=False)

    def evidence(self) -> list[Any]:
        return [
            {"cells": step.cells, "matrix": step.matrix} if isinstance(step, _Block) else list(step)
            for step in self.operations
        ]

    def _by_smith_form(self, cells: list[int]) -> None:
        """Only for a dense block, where Euclid's numbers explode, and not so oblong that a transform dwarfs it."""
        faces = sorted({face for cell in cells for face in self.columns[cell]})
        short, long = sorted((len(cells), len(faces)))
        entries = sum(len(self.columns[cell]) for cell in cells)
        if short < _SMALLEST_DENSE_RANK or 4 * entries < short * long or long > 4 * short + 500:
            return
        cells = sorted(cells)
        form = smith_form([[self.columns[cell].get(face, 0) for face in faces] for cell in cells], len(faces))
        self.operations += _Block(cells, form.left), _Block(faces, form.right_inverse)
        columns: dict[int, Chain] = {cell: {} for cell in cells}
        columns.update((cell, {face: m}) for cell, face, m in zip(cells, faces, form.diagonal, strict=False))
        for face, row in zip(faces, form.right_inverse, strict=True):
            columns[face] = linear(self.columns.__getitem__, dict(zip(faces, row, strict=True)))
        for cell, column in columns.items():
            for face in self.columns[cell]:
                del self.rows[face][cell]
            self.columns[cell] = column
            for face, coefficient in column.items():
                self.rows[face][cell] = coefficient

    def _isolate(self, target: int) -> None:
        """Move to ever smaller entries until one is alone in its row and column."""
        column = self.columns[target]
        source = min(column, key=lambda face: (abs(column[face]), len(self.rows[face]), face))
        while len(self.rows[source]) > 1 or len(self.columns[target]) > 1:
            target = _gather(self.rows[source], target, lambda cell, other, q: self._operate(cell, other, -q))
            source = _gather(self.columns[target], source, lambda face, other, q: self._operate(other, face, q))

    def _operate(self, changed: int, added: int, factor: int) -> None:
        if not factor:
            return
        self.operations.append((changed, added, factor))
        add_multiple(self.columns[changed], self.columns[added], factor)
        for face, coefficient in self.columns[added].items():
            add_multiple(self.rows[face], {changed: coefficient}, factor)
        add_multiple(self.rows[added], self.rows[changed], -factor)
        for coface, coefficient in self.rows[changed].items():
            add_multiple(self.columns[coface], {added: coefficient}, -factor)


def _change_basis(chain: Chain, operations: list[tuple[int, int, int] | _Block], *, invert: bool) -> Chain:
    result = dict(chain)
    for step in operations:
        if isinstance(step, _Block):
            step.apply(result, invert=invert)
        elif step[0] in result:
            add_multiple(result, {step[1]: result[step[0]]}, -step[2] if invert else step[2])
    return result


def _gather(entries: Chain, pivot: int, subtract: Callable[[int, int, int], None]) -> int:
    """Leave one entry, the gcd, and return its place. `subtract(a, b, q)` takes q times entry b from entry a.

    Reducing the largest entry by the next largest keeps the quotients small. Reducing all by the smallest would double
    the length of every number in the matrix at each pivot.
    """
    if not any(entry % entries[pivot] for entry in entries.values()):
        for other in [place for place in entries if place != pivot]:
            subtract(other, pivot, entries[other] // entries[pivot])
        return pivot
    largest = [(-abs(entry), place) for place, entry in entries.items()]
    heapify(largest)
    while len(largest) > 1:
        _, place = heappop(largest)
        subtract(place, largest[0][1], _nearest_quotient(entries[place], entries[largest[0][1]]))
        if place in entries:
            heappush(largest, (-abs(entries[place]), place))
    return largest[0][1]


def _nearest_quotient(numerator: int, denominator: int) -> int:
    return (2 * numerator + denominator) // (2 * denominator)
