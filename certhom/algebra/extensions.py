"""Extensions of finite abelian groups with many summands, kept sparse."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import gcd

from certhom.algebra.complexes import Chain, FreeComplex, linear
from certhom.algebra.normal_form import NormalForm


class Extension:
    """The finite group E in 0 → K → E → ⊕ Z/m → 0. Generators are numbers.

    K is presented by `relations`. `lifts` gives, for a lift of each generator of the quotient, its order m there and
    its m-fold multiple in K.
    """

    def __init__(self, relations: Sequence[Chain], lifts: Mapping[int, tuple[int, Chain]]) -> None:
        rows = [*relations, *({lift: -order} | multiple for lift, (order, multiple) in lifts.items())]
        self._names = sorted({name for row in rows for name in row})
        numbers = {name: number for number, name in enumerate(self._names)}
        boundaries: list[Chain] = [{} for _ in numbers]
        boundaries += [{numbers[name]: c for name, c in row.items()} for row in rows]
        self._form = NormalForm(FreeComplex.explicit([0] * len(numbers) + [1] * len(rows), boundaries))
        self.group = self._form.homology(0)

    def generators(self) -> list[Chain]:
        """One for each invariant factor."""
        summands: list[tuple[int, Chain]] = []
        for cell, order in sorted(self._form.orders(0).items(), key=lambda item: item[1]):
            summands.append((order, {self._names[n]: c for n, c in self._form.include({cell: 1}).items()}))
            for i in reversed(range(len(summands) - 1)):
                (a, x), (b, y) = summands[i : i + 2]
                if b % a == 0:
                    break
                # Z/a ⊕ Z/b is Z/gcd ⊕ Z/lcm, by a change of basis of determinant ua/g + vb/g = 1.
                g = gcd(a, b)
                u = pow(a // g, -1, b // g)
                v = (g - u * a) // b
                first, second = (linear((x, y).__getitem__, row) for row in ({0: a // g, 1: b // g}, {0: -v, 1: u}))
                summands[i : i + 2] = (g, first), (a * b // g, second)
        return [generator for order, generator in summands if order > 1]
