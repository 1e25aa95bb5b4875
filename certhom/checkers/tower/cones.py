"""The cone of φ: T → Pₙ₋₁ at one object, and the proof that its first homology group is πₙ, in degree n + 1."""

from __future__ import annotations

from collections.abc import Callable

from ..cancellation import Cancellation
from ..chains import Chain, add, linear, normalised
from ..evidence import integers, require, sequence
from ..simplicial import Simplex
from .coefficients import Coefficients, Element
from .products import Model, apply
from .tables import Table

# A chain p + ȳ of the cone, as (p, y).
ConeChain = tuple[Chain, Chain]


class Cone:
    """`cells[c]` is (False, p) or (True, y) for the critical cell c, and `degrees[d]` has the c of degree d."""

    def __init__(self, n: int, model: Model, space: Cancellation, phi: Callable[[int], Simplex], what: str) -> None:
        self.n, self.model, self.space, self.what = n, model, space, what
        self.phi: Table[int, Chain] = Table(lambda y: normalised(phi(y)))
        self.cells: list[tuple[bool, int]] = []
        self.degrees: list[range] = []
        for degree in range(n + 3):
            start = len(self.cells)
            self.cells += [(False, p) for p in model.critical[degree]]
            self.cells += [(True, y) for y in space.critical if space.chains.degrees[y] == degree - 1]
            self.degrees.append(range(start, len(self.cells)))
        self.numbers = {cell: c for c, cell in enumerate(self.cells)}
        self.differential = Table(self._differential)

    def _numbered(self, p: Chain, y: Chain) -> Chain:
        return {self.numbers[bar, x]: a for bar, chain in ((False, p), (True, y)) for x, a in chain.items()}

    def _differential(self, c: int) -> Chain:
        bar, x = self.cells[c]
        if not bar:
            return self._numbered(self.model.differential[x], {})
        large = self.space.lift({x: 1}) if self.model.critical[self.space.chains.degrees[x]] else {}
        return self._numbered(apply(self.model.alpha, apply(self.phi, large)), add({}, self.space.boundary[x], -1))

    def beta(self, small: Chain) -> ConeChain:
        p, y = ({self.cells[c][1]: a for c, a in small.items() if self.cells[c][0] == bar} for bar in (False, True))
        y = self.space.lift(y)
        return add(apply(self.model.beta, p), apply(self.model.eta, apply(self.phi, y)), -1), y

    def contract(self, p: Chain, y: Chain) -> ConeChain:
        """H = η + βhα, in a degree up to n."""
        filling = self.space.lift({}, y)
        p = add(apply(self.phi, filling), p)
        small = self._numbered(apply(self.model.alpha, p), self.space.alpha(y))
        large_p, large_y = self.beta(linear(self.contraction.__getitem__, small))
        return add(large_p, apply(self.model.eta, p)), add(large_y, filling, -1)

    def _read(self, value: object, degree: int, name: str) -> Chain:
        flat = integers(value, what := f"a chain in the {name} of {self.what}")
        cells, coefficients = flat[::2], flat[1::2]
        require(len(flat) % 2 == 0 and all(coefficients), f"{what} must give each cell a coefficient other than 0")
        require(cells == sorted(set(cells)), f"{what} must have increasing cells")
        require(all(c in self.degrees[degree] for c in cells), f"{what} must have the degree {degree}")
        return dict(zip(cells, coefficients, strict=True))

    def check(self, given: dict[str, object], group: Coefficients, i: int) -> None:
        """Check the evidence that ρ is an isomorphism to the group at the object i, and derive κ and λ."""
        n, what, summands, boundary = self.n, self.what, group.summands[i], self.differential
        finite = [k for k in summands if group.orders[k]]
        degrees = [degree for degree in range(n + 2) for _ in self.degrees[degree]]
        rows = sequence(given["retraction"], f"the retraction of {what}", len(self.degrees[n + 1]))
        rho = {
            c: group.read(row, i, f"the retraction of {what}") for c, row in enumerate(rows, self.degrees[n + 1].start)
        }
        rows = sequence(given["cycles"], f"the cycles of {what}", len(summands))
        self.cycles = {k: self._read(row, n + 1, "cycles") for k, row in enumerate(rows, summands.start)}
        rows = sequence(given["relations"], f"the relations of {what}", len(finite))
        relations = {k: self._read(row, n + 2, "relations") for k, row in zip(finite, rows, strict=True)}
        rows = sequence(given["contraction"], f"the contraction of {what}", len(degrees))
        self.contraction = [self._read(row, d + 1, "contraction") for d, row in zip(degrees, rows, strict=True)]

        for c, filling in enumerate(self.contraction):
            total = add(apply(boundary, filling), linear(self.contraction.__getitem__, boundary[c]))
            add(total, linear(self.cycles.__getitem__, rho.get(c, {})))
            require(total == {c: 1}, f"{what}: ∂′h + h∂′ = 1 − σρ fails on cell {c} of the cone")
        for k, cycle in self.cycles.items():
            name = f"summand {k - summands.start}"
            require(not apply(boundary, cycle), f"{what}: ∂′σ = 0 fails for {name}")
            require(group.evaluate(rho.__getitem__, cycle) == {k: 1}, f"{what}: ρσ = 1 fails for {name}")
            multiple = add({}, cycle, group.orders[k])
            require(apply(boundary, relations.get(k, {})) == multiple, f"{what}: ∂′w = order · σ fails for {name}")
        for c in self.degrees[n + 2] if summands else ():
            require(not group.evaluate(rho.__getitem__, boundary[c]), f"{what}: ρ∂′ = 0 fails on cell {c} of the cone")

        on_model, on_space = (
            {self.cells[c][1]: rho[c] for c in rho if self.cells[c][0] == bar} for bar in (False, True)
        )
        self.kappa: Table[int, Element] = Table(lambda p: group.evaluate(on_model.__getitem__, self.model.alpha[p]))
        self.lambda_ = group.extend(self.space, on_space, lambda y: group.evaluate(self.kappa.__getitem__, self.phi[y]))
