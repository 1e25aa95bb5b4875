"""G-complexes, their cancellations and their joins."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from itertools import combinations, product

from .cancellation import AbelianGroup, Cancellation
from .categories import Action, FixedPoints, Group
from .cellular import find_cells
from .chain_route import check_chain_route
from .chains import Chain, Complex, augmented_chains, odd
from .claims import Ledger
from .evidence import Rejected, fields, foresee, indices, require, sequence, spend
from .problems import on_fixed_sets, orbit_category
from .simplicial import Simplex, SimplicialSet, Subdivision


@dataclass
class GComplex:
    chains: Complex
    action: Action

    def __len__(self) -> int:
        return len(self.chains.degrees)

    def top_degree(self, subgroup: frozenset[int]) -> int:
        return max(self.chains.degrees[x] for x in self.action.fixed(subgroup))


def g_space_chains(space: SimplicialSet, generators: list[list[int]], group: Group, what: str) -> GComplex:
    with_empty = [[*images, len(space)] for images in generators]
    return GComplex(augmented_chains(space), Action(group, len(space) + 1, with_empty, what))


def act_on_vertices(
    facets: list[tuple[int, ...]], levels: list[int], permutations: list[list[int]], what: str
) -> tuple[Subdivision, list[list[int]]]:
    """The subdivided complex, and the permutations of its simplices that those of the vertices induce."""
    space = Subdivision(facets, levels, what)
    images = [[[permutation[v] for v in centre] for centre in space.centres] for permutation in permutations]
    return space, [[x for x, _ in space.receive(space, sets, f"the action on {what}")] for sets in images]


def linear_sphere(kind: object, permutations: list[list[int]], n: int, group: Group) -> GComplex:
    """The linear sphere on n vertices."""
    what = "a linear sphere"
    if kind == "simplex" and n >= 2:
        foresee(n * 2**n, what)
        facets = list(combinations(range(n), n - 1))
    elif kind == "cross-polytope" and n >= 2 and n % 2 == 0:
        foresee(n * 3 ** (n // 2), what)
        facets = list(product(*((v, v + 1) for v in range(0, n, 2))))
    elif kind == "polygon" and n >= 3:
        facets = [(0, n - 1), *((v, v + 1) for v in range(n - 1))]
    else:
        raise Rejected(f"{what} is a simplex, a cross-polytope or a polygon, with a fitting number of vertices")
    levels = [orbit[0] for orbit in Action(group, n, permutations, f"the action on {what}").orbits]
    return g_space_chains(*act_on_vertices(facets, levels, permutations, what), group, what)


def read_linear_sphere(evidence: object, group: Group) -> GComplex:
    given = fields(evidence, "a linear sphere", "kind action")
    rows = sequence(given["action"], what := "the action on a linear sphere", len(group.generators))
    n = len(sequence(rows[0], what)) if rows else 0
    return linear_sphere(given["kind"], [indices(row, what, n, n) for row in rows], n, group)


def cancelled(whole: GComplex, evidence: object, what: str) -> GComplex:
    reduction, action = Cancellation(whole.chains, evidence, what), whole.action
    sources, targets = reduction.pairs[::2], reduction.pairs[1::2]
    for s, t in zip(sources, targets, strict=True):
        if action.stabilisers[s] != action.stabilisers[t]:
            raise Rejected(f"{what}: source {s} and target {t} have different stabilisers")
    for cells, images in product((sources, targets), action.generators):
        require({images[x] for x in cells} == set(cells), f"{what}: the sources or targets are not G-invariant")
    old = reduction.critical
    new = {x: number for number, x in enumerate(old)}
    boundaries = [{new[side]: c for side, c in reduction.boundary[x].items()} for x in old]
    lift = cache(lambda x: odd(reduction.lift({old[x]: 1})))

    @cache
    def diagonal(x: int, p: int, q: int) -> list[tuple[int, int]]:
        return [(new[a], new[b]) for a, b in reduction.diagonal(lift(x), p, q)]

    generators = [[new[images[x]] for x in old] for images in action.generators]
    chains = Complex([whole.chains.degrees[x] for x in old], boundaries.__getitem__, diagonal)
    return GComplex(chains, Action(action.group, len(old), generators, what))


def tensor(first: GComplex, second: GComplex) -> GComplex:
    left, right, n = first.chains, second.chains, len(second)
    spend(10 * len(first) * n, "a join")

    def boundary(cell: int) -> Chain:
        a, b = divmod(cell, n)
        sign = -1 if left.degrees[a] % 2 else 1
        result = {side * n + b: c for side, c in left.boundary(a).items()}
        return result | {a * n + side: sign * c for side, c in right.boundary(b).items()}

    def diagonal(cell: int, p: int, q: int) -> list[tuple[int, int]]:
        x, y = divmod(cell, n)
        result = []
        for i, j in product(range(p + 1), range(q + 1)):
            if (left.degrees[x] - i - j) % 2:
                others = [(c, d) for d, c in right.diagonal(y, q - j, p - i)]
            else:
                others = list(right.diagonal(y, p - i, q - j))
            result += [(a * n + c, b * n + d) for c, d in others for a, b in left.diagonal(x, i, j)]
        return result

    pairs = zip(first.action.generators, second.action.generators, strict=True)
    generators = [[a * n + b for a in one for b in other] for one, other in pairs]
    chains = Complex([a + b for a in left.degrees for b in right.degrees], boundary, diagonal)
    return GComplex(chains, Action(first.action.group, len(first) * n, generators, "a join"))


def join(shift: int, factors: list[GComplex], evidence: object, group: Group, what: str) -> GComplex:
    point = Complex([shift], lambda x: {}, lambda x, p, q: [(0, 0)] * (p == q == 0))
    result = GComplex(point, Action(group, 1, [[0]] * len(group.generators), what))
    for j, (factor, step) in enumerate(zip(factors, sequence(evidence, what, len(factors)), strict=True), 1):
        first, second = sequence(step, f"step {j} of {what}", 2)
        larger = tensor(result, cancelled(factor, first, f"factor {j} of {what}"))
        result = cancelled(larger, second, f"product {j} of {what}")
    return result


def check_g_lifting(
    source: GComplex, f: dict[int, Simplex], target: GComplex, evidence: object, answer: str, ledger: Ledger
) -> AbelianGroup | None:
    """The chain route for maps of G-complexes that extend f. The caller vouches for the stable range."""
    category = orbit_category(source.action, f)
    xs, ys = FixedPoints(source.action, category), FixedPoints(target.action, category)
    degrees = [[source.chains.degrees[x] for x in points] for points in xs.points]
    cells, found, terms = find_cells(category, [*degrees], lambda u, x: (xs.image(u, x), 0), on_fixed_sets(f, xs, ys))
    # Every object is a stabiliser and so has a cell: the category is not cut down.
    term = [{point: terms[i][x][0] for point, x in number.items()} for i, number in enumerate(xs.number)]

    def part(chains: Complex, points: list[int], numbers: list[dict[int, int]]) -> Complex:
        """The complex whose cell x is `points[x]` of `chains`, with its faces renumbered by `numbers[x]`."""
        return Complex(
            [chains.degrees[point] for point in points],
            lambda x: {numbers[x][side]: c for side, c in chains.boundary(points[x]).items()},
            lambda x, p, q: [(numbers[x][a], numbers[x][b]) for a, b in chains.diagonal(points[x], p, q)],
        )

    points = [xs.points[i][x] for i, x in zip(cells.objects, found, strict=True)]
    free = part(source.chains, points, [term[i] for i in cells.objects])
    free.cells, free.image = cells, lambda u, y: (ys.image(u, y), 0)
    targets = [
        part(target.chains, fixed, [number] * len(fixed)) for fixed, number in zip(ys.points, ys.number, strict=True)
    ]
    given = fields(evidence, "lifting", "route source target mapping")
    return check_chain_route(cells, free, targets, given, answer, ledger)
