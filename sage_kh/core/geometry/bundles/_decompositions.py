"""The decomposition of a homogeneous bundle into direct summands, as its construction gives it.

An extension and the direct sum of its parts have the same character, but may differ in their sheaf
cohomology. So a bundle keeps a list of its direct summands. For each summand, it keeps the simple
roots whose root subgroups may act nontrivially on the fibre. Only these roots can make a nontrivial
extension between two composition factors.

A *letter* names a simple root. The *marked* letters of G/P are the simple roots that are not roots
of the Levi factor of P. The *labels* of a weight are its pairings with the simple coroots.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ...arithmetic._linear_combination import LinearCombination
from ...limits import LimitError
from ...weyl._weyl_group import SparseVector, WeylGroup
from ..varieties._variety import Variety
from . import _characters
from ._characters import Character, Weight
from ._equivalent_characters import EquivalentCharacters


class BundleProperties(NamedTuple):
    """What is known of a bundle beyond its character. The defaults describe a trivial bundle."""

    marked: frozenset[int] = frozenset()  # the marked letters of the base it is pulled back from
    acting: frozenset[int] = frozenset()  # the letters whose roots may act on the fibre
    is_generated: bool = True  # whether it is known to be globally generated
    has_generated_dual: bool = True

    @property
    def is_split(self) -> bool:
        """Whether the bundle is the pull-back of a direct sum of irreducible bundles."""
        return not self.marked & self.acting

    def dual(self) -> BundleProperties:
        return BundleProperties(
            self.marked, self.acting, self.has_generated_dual, self.is_generated
        )


class DirectSummand(NamedTuple):
    """A direct summand of a bundle, which need not be indecomposable."""

    fibre: Character | None  # None if it has too many weights to list
    properties: BundleProperties


# The direct summands of a bundle. None stands for a virtual bundle: a difference of bundles, or
# the result of an operation on a difference.
Decomposition = tuple[DirectSummand, ...] | None


def of_line(degrees: SparseVector) -> BundleProperties:
    """Return the properties of the line bundle with these degrees on the Schubert curves."""
    least = min(degrees.values(), default=0)
    greatest = max(degrees.values(), default=0)
    return BundleProperties(frozenset(degrees), frozenset(), least >= 0, greatest <= 0)


def of_irreducible(labels: SparseVector, variety: Variety) -> BundleProperties:
    """Return the properties of the irreducible bundle whose highest weight has these labels."""
    if labels.keys() <= variety.marked_letters:
        return of_line(labels)
    is_dominant = min(labels.values()) >= 0
    return BundleProperties(variety.marked_letters, variety.unmarked_letters, is_dominant, False)


def common_properties(operands: Iterable[BundleProperties]) -> BundleProperties:
    """Return the properties of a direct sum or tensor product of bundles, or of a Schur functor."""
    marked, acting, is_generated, has_generated_dual = zip(*operands)
    return BundleProperties(
        frozenset().union(*marked),
        frozenset().union(*acting),
        all(is_generated),
        all(has_generated_dual),
    )


def properties_of(*decompositions: tuple[DirectSummand, ...]) -> BundleProperties:
    """Return the properties of the direct sum of all these summands."""
    return common_properties(
        summand.properties for decomposition in decompositions for summand in decomposition
    )


def one_summand(
    characters: EquivalentCharacters, properties: BundleProperties
) -> tuple[DirectSummand, ...]:
    """Return the decomposition that has the whole bundle as its only summand."""
    return (DirectSummand(characters.fibre, properties),)


def of_functor(characters: EquivalentCharacters, decomposition: Decomposition) -> Decomposition:
    """Return the decomposition of a Schur functor of a bundle, as a single summand.

    ``characters`` belongs to the Schur functor, and ``decomposition`` to the bundle. The result is
    None for a virtual bundle.
    """
    return decomposition and one_summand(characters, properties_of(decomposition))


def with_no_known_sections(decomposition: Decomposition) -> Decomposition:
    """Return the summands, with no claim that they or their duals are globally generated."""
    unknown = BundleProperties(is_generated=False, has_generated_dual=False)
    return decomposition and tuple(
        DirectSummand(fibre, common_properties([own, unknown])) for fibre, own in decomposition
    )


def direct_sum(
    characters: EquivalentCharacters, left: Decomposition, right: Decomposition
) -> Decomposition:
    """Return the decomposition of the direct sum of two bundles, from their decompositions.

    ``characters`` belongs to the direct sum. A sum that is known to split into irreducible bundles
    is stored as one summand, and so is a sum whose fibre has too many weights to list.
    """
    if left is None or right is None:
        return None
    properties = properties_of(left, right)
    if characters.fibre is None or properties.is_split:
        return one_summand(characters, properties)
    # Summands with equal sets of weights are merged, so that E + E has no more summands than E.
    alike: dict[tuple[frozenset[Weight], BundleProperties], Character]
    alike = defaultdict(LinearCombination)
    for summand in (*left, *right):
        fibre = known_fibre(summand.fibre)
        alike[frozenset(fibre), summand.properties] += fibre
    return tuple(DirectSummand(fibre, own) for (_, own), fibre in alike.items())


def tensor_product(
    characters: EquivalentCharacters, left: Decomposition, right: Decomposition, group: WeylGroup
) -> Decomposition:
    """Return the decomposition of the tensor product of two bundles, from their decompositions.

    ``characters`` belongs to the product. Each summand of the factor with more summands is
    multiplied by the whole other factor. So the product has no more summands than that factor.
    """
    if left is None or right is None:
        return None
    few, many = sorted((left, right), key=len)
    if len(many) == 1 or characters.fibre is None:
        return one_summand(characters, properties_of(left, right))
    factor: Character = LinearCombination()
    for summand in few:
        factor += known_fibre(summand.fibre)
    properties = properties_of(few)
    summands = []
    for summand in many:
        fibre = _characters.tensor(known_fibre(summand.fibre), factor, group)
        summands.append(DirectSummand(fibre, common_properties([summand.properties, properties])))
    return tuple(summands)


def dual(characters: EquivalentCharacters, decomposition: Decomposition) -> Decomposition:
    """Return the decomposition of the dual bundle, which has the given characters."""
    if decomposition is None or len(decomposition) == 1:
        return decomposition and one_summand(characters, properties_of(decomposition).dual())
    return tuple(
        DirectSummand(_characters.adams(known_fibre(x.fibre), -1), x.properties.dual())
        for x in decomposition
    )


def known_fibre(fibre: Character | None) -> Character:
    """Return the character of a fibre, or raise ``LimitError`` if it was too large to store."""
    if fibre is None:
        raise LimitError("this needs the weights of the bundle, and they are too many to list")
    return fibre
