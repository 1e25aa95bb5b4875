"""Diagrams of simplicial sets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from certhom.spaces.category import FiniteCategory
from certhom.spaces.simplices import carry
from certhom.spaces.simplicial_set import SimplicialSet


@dataclass(frozen=True)
class Diagram:
    """A covariant functor: a space for each object, and for each morphism the images of the cells of its source."""

    category: FiniteCategory
    spaces: Sequence[SimplicialSet]
    maps: Sequence[Sequence[int]]

    @classmethod
    def of_space(cls, space: SimplicialSet) -> Diagram:
        return cls(FiniteCategory.trivial(), [space], [range(len(space))])

    def carry(self, simplex: int, morphism: int) -> int:
        """The image of a simplex, degenerate or not."""
        return carry(self.maps[morphism], simplex)

    def restrict(self, subcategory: FiniteCategory, morphisms: Sequence[int]) -> Diagram:
        """The diagram over the result of `FiniteCategory.full_subcategory`."""
        objects = morphisms[: len(subcategory.objects)]
        return Diagram(subcategory, [self.spaces[i] for i in objects], [self.maps[m] for m in morphisms])
