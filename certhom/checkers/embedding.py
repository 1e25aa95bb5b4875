"""Embeddings and Tverberg points, through the deleted join."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from itertools import combinations, product

from .catalogue import read_group
from .categories import Action
from .evidence import MAX_DIMENSION, Rejected, fields, foresee, integer, mapping, require, sequence, spend
from .joins import act_on_vertices, check_g_lifting, g_space_chains, join, linear_sphere
from .lifting import Ledger, check_lifting
from .problems import equivariant_pair
from .simplicial import OrderedComplex, Vertices, closure
from .spaces import describe, number_facets

Complex = list[list[str]]


def read_complex(value: object) -> Complex:
    facets = describe(value, "K", "action").body
    if not isinstance(facets, list) or not any(facets):
        raise Rejected("K must be a simplicial complex that is not empty")
    number_facets(facets, "K")
    return facets


def deleted_join(facets: Complex, r: int) -> OrderedComplex:
    names, numbered = number_facets(facets, "K")
    foresee((r + 1) ** max(map(len, facets), default=0) * 10, "the deleted join")
    onward: dict[Vertices, list[int]] = {}
    for simplex in closure(numbered, "K"):
        onward.setdefault(simplex[:-1], []).append(simplex[-1])
    layer: list[Vertices] = [(vertex,) for vertex in range(len(names) * r)]
    simplices = []
    while layer:
        simplices += layer
        below, layer = layer, []
        for simplex in below:
            parts = [onward.get(tuple([vertex // r for vertex in simplex if vertex % r == c]), []) for c in range(r)]
            added = [v * r + c for c, part in enumerate(parts) for v in part[bisect_right(part, simplex[-1] // r) :]]
            spend(len(added) * (len(simplex) + 10), "the deleted join")
            layer += [(*simplex, vertex) for vertex in sorted(added)]
    return OrderedComplex(simplices)


def check_deleted_join(facets: Complex, r: int, d: int, evidence: object, answer: str, ledger: Ledger) -> None:
    """Establish whether there is an equivariant map from the deleted join to S(W^(d+1))."""
    integer(d, "d", 1, MAX_DIMENSION)
    group, space = read_group(f"S{r}"), deleted_join(facets, r)
    # The generators of Sr, on the values of c.
    colours = [[(c + 1) % r for c in range(r)], [1, 0, *range(2, r)]][: len(group.generators)]
    images = [[space.index[tuple([v - v % r + s[v % r] for v in x])][0] for x in space.simplices] for s in colours]
    if "join" in mapping(evidence, "the evidence"):
        given = fields(evidence, "the evidence", "join lifting")
        target = join(0, [linear_sphere("simplex", colours, r, group)] * (d + 1), given["join"], group, "the join")
        source, f = g_space_chains(space, images, group, "the deleted join"), (target.chains.degrees.index(0), 0)
        check_g_lifting(source, {len(space): f}, target, given["lifting"], answer, ledger)
        return
    lifting = mapping(fields(evidence, "the evidence", "lifting")["lifting"], "lifting")
    require(lifting.get("route") == "postnikov", "the chain route needs the key 'join'")
    foresee((2**r - 1) ** (d + 1) * 10, "the target sphere")
    sides = [combinations(range(i * r, i * r + r), r - 1) for i in range(d + 1)]
    vertices = range((d + 1) * r)
    moves = [[v - v % r + s[v % r] for v in vertices] for s in colours]
    sphere, others = act_on_vertices([sum(x, ()) for x in product(*sides)], [v // r for v in vertices], moves, "Y")
    actions = Action(group, len(space), images, "the deleted join"), Action(group, len(sphere), others, "Y")
    check_lifting(equivariant_pair((space, sphere), actions, [[{}]]).cellular(), lifting, answer, ledger, in_range=True)


def _is_paths(facets: Complex) -> bool:
    """Whether a graph has no cycle and no vertex with three edges."""
    edges = {frozenset(facet) for facet in facets if len(facet) == 2}
    valence = Counter(vertex for edge in edges for vertex in edge)
    component = {vertex: {vertex} for vertex in valence}
    for edge in edges:
        small, large = sorted((component[vertex] for vertex in edge), key=len)
        if small is large:
            return False
        large |= small
        component.update(dict.fromkeys(small, large))
    return all(count <= 2 for count in valence.values())


def check_answer(
    facets: Complex, r: int, d: int, claim: dict[str, object], evidence: object, ledger: Ledger
) -> dict[str, object]:
    """The keys of the claim that the evidence proves, for `embed` or `tverberg`."""
    if claim.get("answer") == "no":
        listed = sequence(claim.get("subcomplex"), "subcomplex")
        part, stars = read_complex(listed), dict[str, set[int]]()
        for number, facet in enumerate(facets):
            for vertex in facet:
                stars.setdefault(vertex, set()).add(number)
        for facet in part:
            inside = facet and set.intersection(*(stars.get(vertex, set()) for vertex in facet))
            require(inside, f"the facet {facet!s:.60} of the subcomplex is not in K")
        check_deleted_join(part, r, d, evidence, "empty", ledger)
        ledger.theorems.append("deleted join")
        return {"answer": "no", "subcomplex": part}
    k, theorem = max(map(len, facets)) - 1, claim.get("theorem")
    elementary = {
        "general position": (r - 1) * d > r * k,
        "few vertices": len(set().union(*facets)) <= (r - 1) * (d + 1),
        "paths": k <= 1 and _is_paths(facets),
    }
    # Each of these also puts the deleted join in the stable range.
    from_a_map = {
        "Hanani-Tutte": (r, k, d) == (2, 1, 2),
        "Haefliger-Weber": r == 2 and 2 * d >= 3 * k + 3,
        "Mabillard-Wagner": r * d >= (r + 1) * k + 3 and d - k >= 3 and claim.get("question") == "tverberg",
        "Avvakumov-Mabillard-Skopenkov-Wagner": r >= 3 and k == 2 * (r - 1) and d == 2 * r,
    }
    if not isinstance(theorem, str) or not (elementary | from_a_map).get(theorem):
        raise Rejected(f"the claim names no theorem whose hypotheses hold for r = {r}, k = {k}, d = {d}")
    if theorem in elementary:
        fields(evidence, "the evidence", "")
    else:
        check_deleted_join(facets, r, d, evidence, "nonempty", ledger)
        ledger.theorems.append("deleted product")
    ledger.theorems.append(theorem)
    return {"answer": "yes", "theorem": theorem}
