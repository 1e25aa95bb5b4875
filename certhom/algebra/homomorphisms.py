"""Effective abelian groups: presentations, and kernels, cokernels and preimages."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from certhom.algebra.abelian_groups import AbelianGroup, Element
from certhom.algebra.smith import Matrix, SmithForm, combine, smith_form
from certhom.errors import InputError


class Presentation:
    """Z^size modulo the rows `relations`, with an isomorphism to its invariant form `group`."""

    def __init__(self, size: int, relations: Sequence[Sequence[int]]) -> None:
        self.size = size
        self._smith = smith = smith_form([row for row in relations if any(row)], size)
        rank = len(smith.diagonal)
        self._summands = [*range(rank, size), *(i for i, order in enumerate(smith.diagonal) if order > 1)]
        self.group = AbelianGroup(size - rank, tuple(order for order in smith.diagonal if order > 1))
        self.generators: Matrix = [smith.right_inverse[i] for i in self._summands]
        """A vector of Z^size for each summand of `group`."""

    def element(self, vector: Sequence[int]) -> Element:
        """The class of a vector."""
        coordinates = combine(vector, self._smith.right, self.size)
        return self.group.element([coordinates[i] for i in self._summands])

    def representative(self, element: Sequence[int]) -> list[int]:
        """A vector in the given class."""
        return combine(element, self.generators, self.size)


def _relations(orders: Sequence[int]) -> Matrix:
    return [[order * (i == j) for j in range(len(orders))] for i, order in enumerate(orders) if order]


@dataclass(frozen=True)
class Homomorphism:
    """The homomorphism that sends the generators of `domain` to `images`."""

    domain: AbelianGroup
    codomain: AbelianGroup
    images: tuple[Element, ...]

    def __post_init__(self) -> None:
        if len(self.images) != len(self.domain.orders) or any(len(row) != self._width for row in self.images):
            raise InputError(
                f"a map {self.domain} → {self.codomain} needs one row a generator, of length {self._width}"
            )
        object.__setattr__(self, "images", tuple(map(self.codomain.element, self.images)))
        for index, (order, image) in enumerate(zip(self.domain.orders, self.images, strict=True)):
            if any(self.codomain.element([order * entry for entry in image])):
                raise InputError(f"generator {index} has order {order}, but {order} times its image is not zero")

    @property
    def _width(self) -> int:
        return len(self.codomain.orders)

    def __call__(self, element: Sequence[int]) -> Element:
        return self.codomain.element(combine(element, self.images, self._width))

    def then(self, other: Homomorphism) -> Homomorphism:
        return Homomorphism(self.domain, other.codomain, tuple(map(other, self.images)))

    @cached_property
    def _smith(self) -> SmithForm:
        return smith_form([*self.images, *_relations(self.codomain.orders)], self._width)

    def cokernel(self) -> Presentation:
        """The codomain modulo the image, on the generators of the codomain."""
        return Presentation(self._width, [*self.images, *_relations(self.codomain.orders)])

    def kernel(self) -> Homomorphism:
        """The inclusion of the kernel."""
        size = len(self.images)
        spanning = self._killed()
        cover = Homomorphism(AbelianGroup(len(spanning)), self.domain, tuple(map(tuple, spanning)))
        kernel = Presentation(len(spanning), cover._killed())
        images = tuple(tuple(combine(generator, spanning, size)) for generator in kernel.generators)
        return Homomorphism(kernel.group, self.domain, images)

    def _killed(self) -> Matrix:
        """Vectors that span the lattice of all those which are sent to zero."""
        return [row[: len(self.images)] for row in self._smith.left[len(self._smith.diagonal) :]]

    def preimage(self, element: Sequence[int]) -> Element | None:
        """Some element that is sent to the given one, or None."""
        smith = self._smith
        coordinates, rank = combine(element, smith.right, self._width), len(smith.diagonal)
        divisions = [divmod(value, order) for value, order in zip(coordinates, smith.diagonal, strict=False)]
        if any(coordinates[rank:]) or any(remainder for _, remainder in divisions):
            return None
        solution = combine([quotient for quotient, _ in divisions], smith.left[:rank], len(smith.left))
        return self.domain.element(solution[: len(self.images)])
