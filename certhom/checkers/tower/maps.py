"""Paths, loops, spheres and triangles in the space of maps from X to the tower, and their defects."""

from __future__ import annotations

from collections.abc import Sequence

from ..cancellation import Cancellation
from ..cellular import CellularProblem
from ..chains import Chain, add, relative_chains
from ..evidence import Rejected, integers, require, sequence, spend
from ..simplicial import Simplex, constant, face
from .coefficients import Cochain, Element, Nerve, Simplices, identity_gaps, nerve_face
from .products import stretch
from .stages import NORTH, Level
from .tables import Table

# A simplex (ν, a, b, x) of a shape; x is None if it is empty.
Shape = tuple[Nerve, int, int, Simplex | None]
# A small cochain has its entry for the critical cell e and the summand k at e · (the number of summands) + k.
Vector = Chain


class Source:
    """The cellular problem with its cancellation, its small cochains, and the faces of its shapes."""

    def __init__(self, problem: CellularProblem, evidence: object) -> None:
        self.problem, self.cells, self.category = problem, problem.cells, problem.cells.category
        self.cancellation = Cancellation(relative_chains(problem), evidence, "the cancellation of X")
        self.critical: Table[int, list[int]] = Table(
            lambda d: [e for e in self.cancellation.critical if self.cells.dimensions[e] == d]
        )
        self.faces, cells = Table(problem.faces), self.cells
        # The cells in the faces of a cell. An attached simplex has a number beyond those of the cells.
        self.under: Table[int, list[int]] = Table(
            lambda e: [term // cells.width for term, _ in self.faces[cells.term(e, cells.objects[e])]]
        )
        # Whether the boundary values of a path may be other than 0 over a cell (with a category, at the apex too).
        self.feels_boundary: Table[int, bool] = Table(
            lambda e: cells.width > 1 or any(x >= len(cells) or self.feels_boundary[x] for x in self.under[e])
        )

    def places(self, level: Level, d: int) -> dict[int, int]:
        """The places of a vector of C(level, d), with their orders."""
        group, objects = level.group, self.cells.objects
        places = {
            e * len(group.orders) + k: group.orders[k] for e in self.critical[d] for k in group.summands[objects[e]]
        }
        spend(len(places), "the small cochains")
        return places

    def coboundaries(self, level: Level, d: int) -> dict[int, Vector]:
        """δ of the generator at each place of C(level, d)."""
        group, size = level.group, len(level.group.orders)
        images: dict[int, Vector] = {place: {} for place in self.places(level, d)}
        for e in self.critical[d + 1]:
            for term, coefficient in self.cancellation.boundary[e].items():
                _, x, u = self.cells.split(term)
                for k in group.summands[self.cells.objects[x]]:
                    spend(1 + len(image := group.carry(u, {k: 1})), "the small cochains")
                    add(images[x * size + k], {e * size + j: entry for j, entry in image.items()}, coefficient)
        return images

    def face(self, z: Shape, i: int) -> Shape:
        nu, a, b, x = z
        if i < a:
            a -= 1
        elif x is not None:
            b, x = b - (i - a < b), face(self.faces.__getitem__, x, i - a) if a < len(nu) - 1 else None
        if i == 0 and x is not None and nu[1] != nu[0]:
            x = self.problem.move(nu[1], x)
        return nerve_face(self.category, nu, i), a, b, x


class Map:
    """A valid map of dimension q. `sides` are those of a triangle, None standing for the constant loop."""

    def __init__(
        self,
        source: Source,
        levels: list[Level],
        value: object,
        what: str,
        sides: Sequence[Map | None] = (),
        path: bool = False,
    ) -> None:
        self.source, self.levels, self.sides, self.path, self.q = source, levels, sides, path, 2 if sides else 1
        self.lifts: list[Lift] = []
        vectors = sequence(value, what)
        require(len(vectors) <= len(levels), f"{what} has more vectors than the tower has levels")
        self.vectors: list[Vector] = []
        for level, given in zip(levels, vectors, strict=False):
            places = source.places(level, level.n - self.q)
            entries = integers(given, name := f"the vector of {what} at stage {level.n}", len(places))
            reduced = all(0 <= entry < m for entry, m in zip(entries, places.values(), strict=True) if m)
            require(reduced, f"{name} is not reduced")
            self.vectors.append({place: entry for place, entry in zip(places, entries, strict=True) if entry})
            self.lifts.append(Lift(self, self.vectors[-1]))
            if defect := self.lifts[-1].defect():
                raise Rejected(
                    f"{what}: δc = κ fails at stage {level.n} on cell {min(defect) // len(level.group.orders)}"
                )

    def obstruction(self) -> Vector:
        return Lift(self, {}).defect()


class Lift:
    """The cochain c of a map at its next level, with the small cochain ĉ."""

    def __init__(self, whole: Map, small: Vector) -> None:
        self.source, self.q, self.path, self.below = whole.source, whole.q, whole.path, list(whole.lifts)
        self.level = whole.levels[len(self.below)]
        self.sides = [side and side.lifts[len(self.below)] for side in whole.sides]
        self.group, n = self.level.group, self.level.n
        critical: dict[int, Element] = {e: {} for e in self.source.critical[n - self.q]}
        for place, entry in small.items():
            critical[place // len(self.group.orders)][place % len(self.group.orders)] = entry
        self.v = self.group.extend(self.source.cancellation, critical, self._coboundary)
        self.c, self.c_zero = self._following_pairs(self.v), self._following_pairs(lambda _: {})
        self.coordinates: Table[Shape, Simplices] = self.group.coordinates(
            n, self.c.__getitem__, lambda z: z[0], self.source.face
        )
        self.kappa = Table(self._kappa)
        self.loud = Table(self._loud)

    def defect(self) -> Vector:
        size, critical = len(self.group.orders), self.source.critical[self.level.n - self.q + 1]
        values = {e: self.group.reduced(self._defect(self.c, self._epsilon(e))) for e in critical}
        return {e * size + k: entry for e, value in values.items() for k, entry in value.items()}

    def _epsilon(self, e: int) -> Shape:
        cells, q = self.source.cells, self.q
        return (cells.objects[e],) * (cells.dimensions[e] + q + 1), 1, q - 1, (cells.term(e, cells.objects[e]), q - 1)

    def _coboundary(self, e: int) -> Element:
        """δv on a target e: it is −(−1)^q r(e)."""
        if not self._forced(e):
            return {}
        return self.group.reduced(add({}, self._defect(self.c_zero, self._epsilon(e)), (-1) ** (self.q + 1)))

    def _forced(self, e: int) -> bool:
        """False only if e is quiet, so that c° and κ are 0 over it."""
        if self.path and self.source.feels_boundary[e]:
            return True
        return any(lift.loud[e] for lift in (*self.below[-1:], *self.sides) if lift)

    def _loud(self, e: int) -> bool:
        """False only if the cochains of this level and below are 0 over e and over its faces."""
        cells = self.source.cells
        if self._forced(e):
            return True
        if cells.dimensions[e] <= self.level.n - self.q:
            return cells.dimensions[e] == self.level.n - self.q and bool(self.v(e))
        return any(self.loud[x] for x in self.source.under[e] if x < len(cells))

    def _kappa(self, z: Shape) -> Element:
        return self.level.whole[False, z[0], tuple([x for lift in self.below for x in lift.coordinates[z]])]

    def _defect(self, c: Table[Shape, Element], z: Shape, omitted: int | None = None) -> Element:
        """(δc − κ)(z)."""
        total, m = add({}, self.kappa[z], -1), len(z[0]) - 1
        for i in range(m + 1):
            if i != omitted and (value := c[self.source.face(z, i)]):
                add(total, self.group.carry(z[0][m], value) if i == m else value, (-1) ** i)
        return total

    def _following_pairs(self, v: Cochain) -> Table[Shape, Element]:
        table: Table[Shape, Element] = Table(lambda z: self._value(table, v, z))
        return table

    def _value(self, c: Table[Shape, Element], v: Cochain, z: Shape) -> Element:
        (nu, a, b, x), source = z, self.source
        m, cells = len(nu) - 1, source.cells
        if x is None or cells.split(x[0])[0]:
            if not (self.path and a):
                return {}
            y = constant(NORTH, m) if x is None else (cells.split(x[0])[1] + 2, x[1] << a | (1 << a - 1) - 1)
            return self.level.whole[True, nu, (y,)]
        if self.q == 2 and (a == 0 or b in (0, m + 1 - a)):
            return self._on_side(nu, a, b, x)
        _, e, u = cells.split(x[0])
        unused = identity_gaps(source.category, nu)
        still = (1 << a >> 1) - 1 | (x[1] & ~(1 << b >> 1)) << a
        if a == 0 or unused & still:
            return {}
        g = (unused ^ unused + 1).bit_length() - 1
        if u != cells.objects[e]:
            i, target = 0, ((cells.objects[e], u, *nu[1:]), a + 1, b, (cells.term(e, cells.objects[e]), x[1]))
        elif g < m:
            if still >> g & 1:
                return {}
            i, target = g + 1, ((nu[0], *nu), a, b + (g + 1 - a < b), stretch(x, 1 << g + 1 - a))
        elif self.q == 2 and not x[1]:
            i, target = b + 1, ((nu[0], *nu), 1, b + 1, (x[0], 1 << b))
        else:
            return {} if b > 1 else v(e)
        return self.group.reduced(add({}, self._defect(c, target, i), (-1) ** (i + 1)))

    def _on_side(self, nu: Nerve, a: int, b: int, x: Simplex) -> Element:
        first, second, third = self.sides
        if b in (0, len(nu) - a):
            side = first if b else third
            return side.c[nu, a, 0, x] if side else {}
        for _ in range(b):
            x = face(self.source.faces.__getitem__, x, 0)
        return second.c[nu, b, 0, x] if second else {}
