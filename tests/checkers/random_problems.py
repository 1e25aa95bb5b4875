"""Small random problems of every kind, as (name of the function in `certhom`, problem, options)."""

from itertools import combinations, permutations

GROUPS = {
    "C2": [[1, 0]],
    "C3": [[1, 2, 0]],
    "C4": [[1, 2, 3, 0]],
    "S3": [[1, 2, 0], [1, 0, 2]],
    "C2xC2": [[1, 0, 2, 3], [0, 1, 3, 2]],
    "D4": [[1, 2, 3, 0], [3, 2, 1, 0]],
}


def boundary(n):
    return [list(facet) for facet in combinations(range(n + 2), n + 1)]


def random_complex(rng, vertices, dimension, most=9):
    sizes = [dimension + 1] * 3 + [max(dimension, 1)]
    return [rng.sample(range(vertices), rng.choice(sizes)) for _ in range(rng.randint(1, most))]


def vertices_of(facets):
    return sorted({v for facet in facets for v in facet})


def g_complex(rng, group, dimension):
    """An invariant complex on a copy of the group's points and three fixed vertices."""
    generators = [[*s, *range(len(s), len(s) + 3)] for s in GROUPS[group]]
    facets = [frozenset(facet) for facet in random_complex(rng, len(generators[0]), dimension, 3)]
    for facet in facets:
        facets += {frozenset(s[v] for v in facet) for s in generators} - set(facets)
    action = [{str(v): s[v] for v in vertices_of(facets)} for s in generators]
    return {"facets": [sorted(facet) for facet in facets], "action": action}


def moore(rng, n):
    return f"M(Z/{rng.choice([2, 2, 3, 4, 6, 8, 12])},{n})"


def wedge(rng, n):
    """A simplicial set with one vertex and cells of dimensions n and n + 1."""
    point = "".join(f"s{j} " for j in reversed(range(n - 1))) + "v"
    cells = {"v": [], **{f"x{k}": [point] * (n + 1) for k in range(3)}}
    for k in range(rng.randint(1, 4)):
        cells[f"r{k}"] = [rng.choice(["x0", "x1", "x2", f"s0 {point}"]) for _ in range(n + 2)]
    return {"cells": cells}


def plain(rng):
    n = rng.choice([3, 4])
    sources = [f"RP^{n}", f"RP^{n + 1}", moore(rng, n), moore(rng, n - 1), wedge(rng, n), random_complex(rng, 7, n + 1)]
    targets = [f"S^{n}", moore(rng, n), boundary(n), wedge(rng, n)]
    return "solve", {"X": rng.choice(sources), "Y": rng.choice(targets)}, {"exists": rng.random() < 0.2}


def relative(rng):
    n = rng.choice([2, 3])
    source = random_complex(rng, n + 4, n + 1, 12)
    sides = [list(side) for facet in source for side in combinations(facet, n + 1) if rng.random() < 0.7]
    f = {str(v): min(v, rng.choice([n + 1, n])) for v in vertices_of(sides)}
    return "solve", {"X": source, "A": sides, "Y": boundary(n), "f": f}, {"exists": n == 2}


def equivariant(rng):
    group = rng.choice(list(GROUPS))
    terms = ["2", "3"] + ["2+sigma", "1+2*sigma", "3*sigma"] * (group != "C3") + ["1+rho"] * (group in ("C2", "C3"))
    problem = {"X": g_complex(rng, group, rng.randint(1, 3)), "Y": f"S^({rng.choice(terms)})", "group": group}
    return "solve", problem, {"exists": rng.random() < 0.3}


def diagram(rng, dimension):
    """Complexes over a random category without loops, with maps that may collapse simplices."""
    arrows = rng.choice([{"u": "ab"}, {"u": "ab", "v": "ab"}, {"u": "ab", "v": "ac"}, {"u": "ab", "v": "bc"}])
    objects = sorted(set("".join(arrows.values())))
    spaces, maps = {i: random_complex(rng, dimension + 3, dimension, 4) for i in objects}, {}
    for arrow, (i, j) in arrows.items():
        maps[arrow] = {str(v): rng.choice([v, v, v, 0]) for v in vertices_of(spaces[i])}
        spaces[j] += [sorted({maps[arrow][str(v)] for v in facet}) for facet in spaces[i]]
    category = {"objects": objects, "arrows": {arrow: list(ends) for arrow, ends in arrows.items()}}
    return {"category": category, "X": {"spaces": spaces, "maps": maps}}


def cofibrant(rng):
    problem = diagram(rng, 2)
    choices = [range(5), range(5), [1, 0, 2, 3, 4], [0, 1, 2, 3, 3]]
    maps = {arrow: {str(v): w for v, w in enumerate(rng.choice(choices))} for arrow in problem["category"]["arrows"]}
    problem["Y"] = {"spaces": dict.fromkeys(problem["category"]["objects"], boundary(3)), "maps": maps}
    return "solve", problem, {"cofibrant": True}


def homotopic(rng):
    orders = [
        [0, 1, 2, 2],
        *(order for order in permutations(range(4)) if sum(v != w for v, w in enumerate(order)) < 4),
    ]
    maps = [{str(v): w for v, w in enumerate(rng.choice(orders))} for _ in range(2)]
    agreed = [[v] for v in range(4) if maps[0][str(v)] == maps[1][str(v)] and rng.random() < 0.5]
    return "homotopic", {"X": boundary(2), "A": agreed, "Y": boundary(2), "maps": maps}, {}


def homology(rng):
    return "homology", {"X": rng.choice([random_complex(rng, 7, 2, 25), wedge(rng, 2), f"T^{rng.randint(0, 3)}"])}, {}


def cohomology(rng):
    orders = rng.choice([[0], [2], [4, 0], [6, 2]])
    if rng.random() < 0.5:
        group = rng.choice(list(GROUPS))
        space = g_complex(rng, group, 2)
        return "cohomology", {"X": space, "coefficients": orders} | rng.choice([{}, {"group": group}]), {}
    source = random_complex(rng, 5, 1)
    spaces = {"a": source, "b": source + random_complex(rng, 6, 2)}
    matrix = [[rng.choice([0, 2, 6, -2]) if m else rng.randint(-3, 3)] for m in orders]
    return (
        "cohomology",
        {
            "category": {"objects": ["a", "b"], "arrows": {"u": ["a", "b"]}},
            "X": {"spaces": spaces, "maps": {"u": {str(v): v for v in vertices_of(source)}}},
            "coefficients": {"groups": {"a": orders, "b": [4]}, "maps": {"u": matrix}},
        },
        {},
    )


def embed(rng):
    k = rng.choice([1, 1, 2])
    problem = {"K": random_complex(rng, 6, k, 20)}
    return "embed", problem | rng.choice([{}, {"d": k + 1}, {"d": k}]), {}


def tverberg(rng):
    return "tverberg", {"K": random_complex(rng, 5, rng.choice([1, 2]), 16), "r": 3, "d": 1}, {}


def stable(rng):
    group = rng.choice(["C1", "C2", "C2", "C3", "C4"])
    terms = ["0", "1", "rho"][: 2 + (group != "C4")] + ["sigma", "1+sigma", "2*sigma"] * (group in ("C2", "C4"))
    spaces = [f"S^({term})" for term in terms] + ["RP^2", "M(Z/2,1)", "S^1"]
    spaces += [g_complex(rng, group, 1)] * 3 if group != "C1" else []
    return "stable", {"X": rng.choice(spaces), "Y": rng.choice(spaces), "group": group}, {}


KINDS = [plain, relative, equivariant, cofibrant, homotopic, homology, cohomology, embed, tverberg, stable]
