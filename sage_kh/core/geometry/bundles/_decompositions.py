"""What is known of a true bundle beyond its weights, from the way in which it was built.

Cohomology tells an extension from a direct sum, and a character does not. So a bundle keeps its
direct summands, and for each the letters along which its irreducible pieces may be joined.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from ..._budget import Budget
from ...limits import LimitError
from ...weyl._weyl_group import Sparse, WeylGroup
from ..varieties._variety import Variety
from . import _characters
from ._characters import Character, Weight
from ._equivalent_characters import EquivalentCharacters


class BundleProperties(NamedTuple):
    """The default is that of a trivial bundle."""

    marked: frozenset[int] = frozenset()  # those of a variety from which it is pulled back
    acting: frozenset[int] = frozenset()  # the letters whose roots may act on the fibre
    is_generated: bool = True  # whether it is known to be globally generated
    has_generated_dual: bool = True

    @property
    def is_split(self) -> bool:
        """Whether it is a direct sum of irreducible bundles, on its own variety."""
        return not self.marked & self.acting

    def dual(self) -> BundleProperties:
        return BundleProperties(
            self.marked, self.acting, self.has_generated_dual, self.is_generated
        )


class Summand(NamedTuple):
    fibre: Character | None  # None if it has too many weights to list
    properties: BundleProperties


# None stands for a difference of bundles, and for all that is made from one.
Decomposition = tuple[Summand, ...] | None


def of_line(degrees: Sparse) -> BundleProperties:
    least = min(degrees.values(), default=0)
    greatest = max(degrees.values(), default=0)
    return BundleProperties(frozenset(degrees), frozenset(), least >= 0, greatest <= 0)


def of_irreducible(labels: Sparse, variety: Variety) -> BundleProperties:
    if labels.keys() <= variety.marked_letters:
        return of_line(labels)
    is_dominant = min(labels.values()) >= 0
    return BundleProperties(variety.marked_letters, variety.unmarked_letters, is_dominant, False)


def common_properties(factors: Iterable[BundleProperties]) -> BundleProperties:
    """What holds for a sum or a tensor product of such bundles, and for their Schur functors."""
    marked, acting, is_generated, has_generated_dual = zip(*factors)
    return BundleProperties(
        frozenset().union(*marked),
        frozenset().union(*acting),
        all(is_generated),
        all(has_generated_dual),
    )


def properties_of(*decompositions: tuple[Summand, ...]) -> BundleProperties:
    return common_properties(
        summand.properties for decomposition in decompositions for summand in decomposition
    )


def one_summand(
    characters: EquivalentCharacters, properties: BundleProperties
) -> tuple[Summand, ...]:
    """A bundle that is not taken apart."""
    return (Summand(characters.fibre, properties),)


def of_functor(characters: EquivalentCharacters, decomposition: Decomposition) -> Decomposition:
    """That of a power of a bundle, whose forms are given."""
    return decomposition and one_summand(characters, properties_of(decomposition))


def with_no_known_sections(decomposition: Decomposition) -> Decomposition:
    unknown = BundleProperties(is_generated=False, has_generated_dual=False)
    return decomposition and tuple(
        Summand(fibre, common_properties([own, unknown])) for fibre, own in decomposition
    )


def direct_sum(
    characters: EquivalentCharacters, left: Decomposition, right: Decomposition
) -> Decomposition:
    """Summands are kept apart only where that tells more."""
    if left is None or right is None:
        return None
    properties = properties_of(left, right)
    if characters.fibre is None or properties.is_split:
        return one_summand(characters, properties)
    # Those with the same weights go together, or doubling a bundle would double their number.
    alike: dict[tuple[frozenset[Weight], BundleProperties], list[tuple[int, Character]]] = {}
    for summand in (*left, *right):
        fibre = known_fibre(summand.fibre)
        alike.setdefault((frozenset(fibre), summand.properties), []).append((1, fibre))
    return tuple(Summand(_characters.combination(terms), own) for (_, own), terms in alike.items())


def tensor_product(
    characters: EquivalentCharacters, left: Decomposition, right: Decomposition, group: WeylGroup
) -> Decomposition:
    """The factor with more summands keeps them, so their number never grows."""
    if left is None or right is None:
        return None
    few, many = sorted((left, right), key=len)
    if len(many) == 1 or characters.fibre is None:
        return one_summand(characters, properties_of(left, right))
    factor = _characters.combination((1, known_fibre(summand.fibre)) for summand in few)
    properties = properties_of(few)
    budget = Budget("the tensor product")
    summands = []
    for summand in many:
        fibre = _characters.tensor(known_fibre(summand.fibre), factor, group, budget)
        budget.spend(len(fibre) * _characters.weight_bytes(group))
        summands.append(Summand(fibre, common_properties([summand.properties, properties])))
    return tuple(summands)


def dual(characters: EquivalentCharacters, decomposition: Decomposition) -> Decomposition:
    if decomposition is None or len(decomposition) == 1:
        return decomposition and one_summand(characters, properties_of(decomposition).dual())
    return tuple(
        Summand(_characters.adams(known_fibre(x.fibre), -1), x.properties.dual())
        for x in decomposition
    )


def known_fibre(fibre: Character | None) -> Character:
    if fibre is None:
        raise LimitError("this needs the weights of the bundle, and they are too many to list")
    return fibre
