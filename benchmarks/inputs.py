"""The complexes that the benchmarks construct, as facets on the vertices 0, 1, …"""

from itertools import combinations, permutations

import certhom


def numbered(space):
    numbers = {}
    return [sorted(numbers.setdefault(vertex, len(numbers)) for vertex in facet) for facet in space["facets"]]


def skeleton_of_simplex(simplex, dimension):
    return [list(facet) for facet in combinations(range(simplex + 1), dimension + 1)]


def chessboard(size):
    return [[size * row + column for row, column in enumerate(columns)] for columns in permutations(range(size))]


def subdivided(space, times):
    for _ in range(times):
        space = certhom.subdivision(space)
    return numbered(space)


def cycle(length):
    return [[i, (i + 1) % length] for i in range(length)]


def torus_times_sphere(length):
    """A 4-manifold whose size is proportional to the length."""
    return numbered(certhom.product(certhom.product(cycle(length), cycle(3)), skeleton_of_simplex(3, 2)))


def long_sphere(length, dimension):
    """A sphere whose size is proportional to the length."""
    return numbered(certhom.join(cycle(length), skeleton_of_simplex(dimension - 1, dimension - 2)))


def rotated_sphere(order):
    """S³ with the free action of a cyclic group."""
    circle = {"facets": cycle(2 * order), "action": [{i: (i + 2) % (2 * order) for i in range(2 * order)}]}
    return certhom.join(circle, circle)
