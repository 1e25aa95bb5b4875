"""The splitting of a complex of free abelian groups into copies of Z and of Z --m--> Z."""

from __future__ import annotations

from collections import defaultdict
from typing import Any

from certhom.algebra.abelian_groups import AbelianGroup
from certhom.algebra.complexes import Chain, FreeComplex, add_multiple
from certhom.algebra.pairing import reduce


class NormalForm:
    """A reduction to a *diagonal* complex: cancellation, then a change of basis on what is left.

    The generators of the diagonal complex keep the numbers of the critical cells. `boundaries[t] = (s, m)` means
    ∂t = m·s, and no generator occurs twice in that table; all other generators are cycles.
    """

    def __init__(self, big: FreeComplex) -> None:
        self.reduction = reduce(big)
        self.degrees = big.degrees
        self._generators: dict[int, list[int]] = defaultdict(list)
        for cell in self.reduction.small.cells:
            self._generators[big.degrees[cell]].append(cell)
        diagonal = _Diagonalisation(self.reduction.small)
        self._operations = diagonal.operations
        self.boundaries = {cell: next(iter(column.items())) for cell, column in diagonal.columns.items() if column}
        self.bounding = {source: (target, factor) for target, (source, factor) in self.boundaries.items()}

    def generators(self, degree: int) -> list[int]:
        return self._generators.get(degree, [])

    def orders(self, degree: int) -> dict[int, int]:
        """The generators whose classes split the homology into cyclic groups, with their orders (0 for Z)."""
        cycles = (cell for cell in self.generators(degree) if cell not in self.boundaries)
        orders = {cell: abs(self.bounding[cell][1]) if cell in self.bounding else 0 for cell in cycles}
        return {cell: order for cell, order in orders.items() if order != 1}

    def classes_mod_two(self, degree: int) -> list[int]:
        """The generators that form a basis of the homology with coefficients in F₂."""
        return [
            cell
            for cell in self.generators(degree)
            if (self.boundaries.get(cell) or self.bounding.get(cell) or (cell, 0))[1] % 2 == 0
        ]

    def homology(self, degree: int) -> AbelianGroup:
        return AbelianGroup.from_orders(self.orders(degree).values())

    def homology_degrees(self) -> list[int]:
        """The degrees in which the homology is not zero, increasing."""
        return sorted(degree for degree in self._generators if self.orders(degree))

    def project(self, chain: Chain, degree: int) -> Chain:
        """α: the coordinates of a chain in the diagonal complex."""
        return self._change_basis(self.reduction.project(chain, degree), self._operations, -1)

    def include(self, coordinates: Chain, degree: int) -> Chain:
        """β: the chain with these coordinates."""
        return self.reduction.include(self._change_basis(coordinates, self._operations[::-1], 1), degree)

    def bound(self, cycle: Chain, degree: int) -> Chain | None:
        """A chain whose boundary is the given cycle, or None if there is none."""
        coordinates = {}
        for cell, coefficient in self.project(cycle, degree).items():
            if cell not in self.bounding or coefficient % self.bounding[cell][1]:
                return None
            target, factor = self.bounding[cell]
            coordinates[target] = coefficient // factor
        total = dict(self.include(coordinates, degree + 1))
        add_multiple(total, self.reduction.homotopy(cycle, degree))
        return total

    @staticmethod
    def _change_basis(chain: Chain, operations: list[tuple[int, int, int]], sign: int) -> Chain:
        result = dict(chain)
        for changed, added, factor in operations:
            if changed in result:
                add_multiple(result, {added: result[changed]}, sign * factor)
        return result

    def evidence(self) -> dict[str, Any]:
        return {"pairs": self.reduction.evidence(), "operations": [list(step) for step in self._operations]}


class _Diagonalisation:
    """Euclid's algorithm on sparse rows and columns. An operation (a, b, q) replaces the generator a by a + q·b."""

    def __init__(self, small: FreeComplex) -> None:
        self.columns = {cell: dict(small.boundary(cell)) for cell in small.cells}
        self.rows: dict[int, Chain] = {cell: {} for cell in small.cells}
        for cell, column in self.columns.items():
            for face, coefficient in column.items():
                self.rows[face][cell] = coefficient
        self.operations: list[tuple[int, int, int]] = []

        def urgency(cell: int) -> tuple[int, int, int]:
            column = self.columns[cell]
            return -small.degrees[cell], min(map(abs, column.values()), default=0), len(column)

        # From the top down, so that a finished degree is not disturbed again.
        for cell in sorted(small.cells, key=urgency):
            while (column := self.columns[cell]) and (len(column) > 1 or len(self.rows[next(iter(column))]) > 1):
                self._isolate(cell)

    def _isolate(self, target: int) -> None:
        """Move to ever smaller entries until one is alone in its row and column."""
        while True:
            column = self.columns[target]
            source = min(column, key=lambda face: (abs(column[face]), len(self.rows[face]), face))
            row, pivot = self.rows[source], column[source]
            for other in [cell for cell in row if cell != target]:
                self._operate(other, target, -_nearest_quotient(row[other], pivot))
            if len(row) > 1:
                target = min(row, key=lambda cell: (abs(row[cell]), len(self.columns[cell]), cell))
                continue
            for other in [face for face in column if face != source]:
                self._operate(source, other, _nearest_quotient(column[other], pivot))
            if len(column) == 1:
                return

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


def _nearest_quotient(numerator: int, denominator: int) -> int:
    return (2 * numerator + denominator) // (2 * denominator)
