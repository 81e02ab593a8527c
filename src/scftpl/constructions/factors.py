"""However images and products are nested, the result is one linear image of one product."""

from typing import NamedTuple

from scftpl.action_sets import ActionSet, Ball, Hypercube
from scftpl.constructions.image import LinearImage
from scftpl.constructions.linear_map import LinearMap
from scftpl.constructions.product import Product


class Factored(NamedTuple):
    """The set `map`(factors[0] x factors[1] x ...), where no factor is an image or a product."""

    factors: tuple[ActionSet, ...]
    map: LinearMap

    @property
    def shape(self) -> type[Hypercube] | type[Ball] | None:
        """The paper's set of which this is an image, if any. A product of hypercubes is one."""
        if all(isinstance(factor, Hypercube) for factor in self.factors):
            return Hypercube
        return Ball if len(self.factors) == 1 and isinstance(self.factors[0], Ball) else None


def factored(action_set: ActionSet) -> Factored:
    # A subclass may have changed the set, so it counts as a factor.
    if type(action_set) is LinearImage:
        base = factored(action_set.base)
        return Factored(base.factors, action_set.map.after(base.map))
    if type(action_set) is Product:
        parts = [factored(part) for part in action_set.parts]
        factors = tuple(factor for part in parts for factor in part.factors)
        return Factored(factors, LinearMap.side_by_side([part.map for part in parts]))
    return Factored((action_set,), LinearMap.identity(action_set.dimension))
