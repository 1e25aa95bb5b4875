"""Paths, loops and triangles in the space of maps from X to a stage of the tower of ΣY.

Each is a map from a shape built on X, given by one small cochain for each stage. Its cochain on the whole shape is the
one that vanishes on the targets of a vector field and has the k-invariant as coboundary there. It is found on demand,
as a *particular* part that depends on the lower stages only, plus a part that is pulled back from cochains on X.

A simplex of a shape is (nerve, a, b, x): an apex repeated a times and then a simplex x of Y ∪ X at the first object.
The shape of a path or loop is the cone on X. That of a triangle is the cone on X × [1, 2], with b vertices of x at the
height 1; its sides are the cones on X × 1 and on X × 2, and X × [1, 2] with X × 1 collapsed.
"""

from __future__ import annotations

from functools import cached_property

from certhom.algebra.complexes import CELL_MASK, MORPHISM_SHIFT
from certhom.effective.finite import Cochain, evaluate
from certhom.effective.local_coefficients import Coordinates, Nerve, Value, moving_gaps, nerve_face
from certhom.effective.memo import Memo
from certhom.postnikov.lattices import Vector
from certhom.postnikov.source import SmallCochains, relative_chains
from certhom.postnikov.stage import Stage
from certhom.postnikov.suspension import NORTH, SOUTH, cone, pole, suspension
from certhom.postnikov.tower import Tower
from certhom.progress import working_on
from certhom.spaces.cellular import ATTACHED, CellularProblem
from certhom.spaces.simplices import CORE_MASK, MASK_SHIFT, degenerate

Simplex = tuple[Nerve, int, int, int]
NOTHING = ATTACHED | CELL_MASK
"""The x of a simplex that lies in the apex."""
PATH, LOOP, TRIANGLE = "path", "loop", "triangle"
SIDE_SIGNS = (1, 1, -1)
"""A triangle says that its first two sides add up to the third."""


class MappingSpace:
    """What the maps of one problem share. A *level* counts the stages whose group is not zero."""

    def __init__(self, problem: CellularProblem) -> None:
        self.problem, self.category = problem, problem.category
        working_on("cancelling the cells of X")
        self.chains = relative_chains(problem)
        self.tower = Tower(suspension(problem.target), "ΣY", SOUTH)
        self.stages = self.tower.essential
        self.cochains: Memo[tuple[int, int], SmallCochains] = Memo(self._cochains)
        """By level and by the dimension of the path, loop or triangle."""
        self.path_is_constant = self.category.size == 1 and not any(
            face & ATTACHED for faces in problem.faces for face in faces
        )
        self.start = {kind: Map(self, kind, None, (), ()) for kind in (PATH, LOOP, TRIANGLE)}

    def _cochains(self, key: tuple[int, int]) -> SmallCochains:
        stage = self.stages[key[0] - 1]
        return SmallCochains(self.chains, stage.coefficients, stage.degree - key[1])

    def zero(self, kind: str, level: int) -> Map:
        """The constant loop or triangle."""
        if not level:
            return self.start[kind]
        lower = self.zero(kind, level - 1)
        sides = (self.zero(LOOP, level),) * 3 if kind == TRIANGLE else ()
        return lower.extended(self.cochains[level, lower.dimension].zero, sides)

    def face(self, simplex: Simplex, index: int) -> Simplex:
        nerve, a, b, x = simplex
        if index < a:
            a -= 1
        else:
            x = self.problem.face(x, index - a) if a < len(nerve) else NOTHING
            b -= index - a < b
        if index == 0 and x != NOTHING:
            x = self.problem.carry(x, nerve[0])
        return nerve_face(self.category, nerve, index), a, b, x

    def pairing(self, simplex: Simplex, triangle: bool) -> tuple[Simplex, int] | None:
        """For a source in the interior, its target and which face it is."""
        nerve, a, b, x = simplex
        category = self.category
        base, morphism = moving_gaps(category, nerve), (x & CORE_MASK) >> MORPHISM_SHIFT
        repeated = (x >> MASK_SHIFT & ~(1 << b >> 1)) << a | (1 << a - 1) - 1
        if repeated & ~base:
            return None
        # The category under the object of the cell contracts to that object.
        if morphism >= len(category.objects):
            start = category.sources[morphism]
            return ((morphism, *nerve), a + 1, b, x ^ (morphism ^ start) << MORPHISM_SHIFT), 0
        if base:
            vertex = (base & -base).bit_length()
            if repeated >> vertex - 1 & 1:
                return None
            longer = (morphism, *nerve)
            if vertex < a:
                return (longer, a + 1, b, x), vertex
            return (longer, a, b + (vertex - a < b), degenerate(x, vertex - a)), vertex
        if triangle and x <= CORE_MASK:
            return ((morphism, *nerve), 1, b + 1, degenerate(x, b)), b + 1
        return None


class Map:
    """A path, loop or triangle up to some level. Equal maps are one object, so that they share what is known."""

    def __init__(
        self, space: MappingSpace, kind: str, lower: Map | None, small: Vector, sides: tuple[Map, ...]
    ) -> None:
        self.space, self.kind, self.small, self.sides = space, kind, small, sides
        self.dimension = 2 if kind == TRIANGLE else 1
        self.levels: tuple[Map, ...] = (*lower.levels, self) if lower else (self,)
        """The truncations of this map, by level."""
        self.level = len(self.levels) - 1
        if lower is None:
            self.is_constant: bool = kind != PATH or space.path_is_constant
        else:
            self.is_constant = lower.is_constant and not any(small) and all(side.is_constant for side in sides)
        self._extensions: dict[tuple[Vector, tuple[Map, ...]], Map] = {}
        self.images = Memo(self._image)
        self._quiet = Memo(self._is_quiet)
        self._particulars = Memo(self._particular)
        self._residuals = Memo(self._residual)

    def extended(self, small: Vector, sides: tuple[Map, ...] = ()) -> Map:
        """This map with one more cochain; it is valid if the `defect` is zero."""
        if (small, sides) not in self._extensions:
            self._extensions[small, sides] = Map(self.space, self.kind, self, small, sides)
        return self._extensions[small, sides]

    @property
    def cochains(self) -> list[list[int]]:
        return [list(truncation.small) for truncation in self.levels[1:]]

    @property
    def leading_level(self) -> int:
        """The first level with a cochain that is not zero."""
        return next(truncation.level for truncation in self.levels if any(truncation.small))

    def defect(self) -> Vector:
        """δc − κ on the critical cells, at the top level."""
        cochains = self.space.cochains[self.level, self.dimension]
        sides = [(sign, side.small) for sign, side in zip(SIDE_SIGNS, self.sides, strict=False)]
        own = (1 if self.dimension == 2 else -1, cochains.coboundary(self.small))
        return cochains.above.total(own, *sides, (1, self.levels[-2].obstruction))

    # The next stage, as far as it is determined by this map

    @property
    def _next(self) -> Stage:
        return self.space.stages[self.level]

    @cached_property
    def obstruction(self) -> Vector:
        """The defect at the next level, if the small cochains there are zero."""
        cochains, chains = self.space.cochains[self.level + 1, self.dimension].above, self.space.chains
        if self.is_constant:
            return cochains.zero
        residuals, coefficients = self._residuals.__getitem__, self._next.coefficients
        return cochains.vector(lambda cell: evaluate(residuals, chains.include[cell], coefficients, chains.place(cell)))

    def _residual(self, cell: int) -> Value:
        """δ(particular) − κ, on the critical simplex over a cell of X."""
        if self.is_constant or self._quiet[cell]:
            return ()
        problem = self.space.problem
        x, nerve = problem.simplex(cell), (problem.objects[cell],) * (self._next.degree + 1)
        return self._excess((nerve, 1, 1, degenerate(x, 0)) if self.dimension == 2 else (nerve, 1, 0, x), -1, 1)

    def _excess(self, simplex: Simplex, omitted: int, factor: int) -> Value:
        """factor · (δ(particular) − κ), leaving out one face."""
        space, stage, nerve = self.space, self._next, simplex[0]
        terms = [(-factor, stage.cocycle[space.category.sources[nerve[0]], nerve, self.images[simplex]])]
        for index in range(len(nerve) + 1):
            if index != omitted and (value := self._particulars[space.face(simplex, index)]):
                value = stage.coefficients.carry(value, nerve[-1]) if index == len(nerve) else value
                terms.append((-factor if index & 1 else factor, value))
        return stage.coefficients.total(terms, space.category.targets[nerve[-1]])

    def _particular(self, simplex: Simplex) -> Value:
        nerve, a, _, x = simplex
        if self.is_constant:
            return ()
        if x & ATTACHED:
            if self.kind != PATH or not a:
                return ()
            image = pole(NORTH, len(nerve)) if x == NOTHING else cone(x & ~CORE_MASK | x & CELL_MASK ^ ATTACHED, a)
            return self._next.cocycle[self.space.category.sources[nerve[0]], nerve, image]
        if side := self._side(simplex):
            return side[0]._particulars[side[1]]
        if not a or self._quiet[x & CELL_MASK] or not (pairing := self.space.pairing(simplex, self.dimension == 2)):
            return ()
        target, index = pairing
        return self._excess(target, index, 1 if index & 1 else -1)

    # This stage

    def _side(self, simplex: Simplex) -> tuple[Map, Simplex] | None:
        """For a simplex on the boundary of a triangle, the loop there and its own name for the simplex."""
        if self.dimension == 1:
            return None
        nerve, a, b, x = simplex
        first, second, third = self.sides or (self.space.start[LOOP],) * 3
        if a + b > len(nerve):
            return first, (nerve, a, 0, x)
        if not b:
            return third, simplex
        if a:
            return None
        for _ in range(b):
            x = self.space.problem.face(x, 0)
        return second, (nerve, b, 0, x)

    @cached_property
    def _on_cells(self) -> Cochain:
        """The cochain on X that makes up for the residuals and the sides on the targets of the cancellation."""
        lower, chains = self.levels[-2], self.space.chains
        coefficients, sign = lower._next.coefficients, -1 if self.dimension == 2 else 1
        if self.is_constant:
            return lambda cell: ()

        def coboundary(cell: int) -> Value:
            sides = [(sign * own, side._on_cells(cell)) for own, side in zip(SIDE_SIGNS, self.sides, strict=False)]
            return coefficients.total([(sign, lower._residuals[cell]), *sides], chains.place(cell))

        small = self.space.cochains[self.level, self.dimension].values(self.small)
        return chains.extend(small, coboundary, coefficients)

    def _pulled_back(self, x: int, nerve: Nerve) -> Value:
        if x > CORE_MASK or x & ATTACHED or not (value := self._on_cells(x & CELL_MASK)):
            return ()
        coefficients = self.levels[-2]._next.coefficients
        for morphism in (x >> MORPHISM_SHIFT, *nerve):
            value = coefficients.carry(value, morphism)
        return value

    def _value(self, simplex: Simplex) -> Value:
        """The cochain of the top level, on a simplex that is not on a side."""
        nerve, a, b, x = simplex
        lower = self.levels[-2]
        terms = [(1, lower._particulars[simplex])]
        if a == 1 and not x & ATTACHED:
            terms.append((1, (self.sides[0] if self.sides else self)._pulled_back(x, nerve)))
            if b == 1:
                terms.append((1, self._pulled_back(self.space.problem.face(x, 0), nerve)))
        return lower._next.coefficients.total(terms, self.space.category.targets[nerve[-1]])

    def _image(self, simplex: Simplex) -> tuple[Coordinates, ...]:
        """The coordinates of the image of a simplex, at every level."""
        nerve, a, _, x = simplex
        if self.is_constant or not self.level or (self.kind != PATH if x & ATTACHED else self._quiet[x & CELL_MASK]):
            return ((),) * self.level
        if side := self._side(simplex):
            return side[0].images[side[1]]
        lower = self.levels[-2]
        stage, face = lower._next, self.space.face
        top: Coordinates = ()
        if len(nerve) == stage.degree:
            top = stage.single_edge(self._value(simplex))
        elif len(nerve) > stage.degree and a:
            faces = [self.images[face(simplex, len(nerve) - step)][-1] for step in range(stage.degree + 1)]
            top = stage.coefficients.from_faces(tuple(faces), nerve)
        return (*lower.images[simplex], top)

    def _is_quiet(self, cell: int) -> bool:
        """Whether everything over the closure of a cell goes to the base point: in a large X that is the rule."""
        if self.is_constant:
            return True
        problem = self.space.problem
        faces = problem.faces[cell]
        if not self.level:
            return problem.category.size == 1 and all(not x & ATTACHED and self._quiet[x & CELL_MASK] for x in faces)
        lower = self.levels[-2]
        if not lower._quiet[cell] or not all(side._quiet[cell] for side in self.sides):
            return False
        excess = problem.dimensions[cell] + self.dimension - lower._next.degree
        if excess <= 0:
            return excess < 0 or not self._on_cells(cell)
        return all(x & ATTACHED or self._quiet[x & CELL_MASK] for x in faces)
