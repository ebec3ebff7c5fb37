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
from ._equivalent_characters import Forms


class Structure(NamedTuple):
    """The default is that of a trivial bundle."""

    marked: frozenset[int] = frozenset()  # those of a variety from which it is pulled back
    linked: frozenset[int] = frozenset()  # the letters whose roots may act on the fibre
    is_generated: bool = True  # whether it is known to be globally generated
    has_generated_dual: bool = True

    @property
    def is_split(self) -> bool:
        """Whether it is a direct sum of irreducible bundles, on its own variety."""
        return not self.marked & self.linked

    def dual(self) -> Structure:
        return Structure(self.marked, self.linked, self.has_generated_dual, self.is_generated)


class Summand(NamedTuple):
    fibre: Character | None  # None if it has too many weights to list
    structure: Structure


# None stands for a difference of bundles, and for all that is made from one.
Build = tuple[Summand, ...] | None


def of_line(degrees: Sparse) -> Structure:
    least = min(degrees.values(), default=0)
    greatest = max(degrees.values(), default=0)
    return Structure(frozenset(degrees), frozenset(), least >= 0, greatest <= 0)


def of_irreducible(labels: Sparse, variety: Variety) -> Structure:
    if labels.keys() <= variety.marked_letters:
        return of_line(labels)
    is_dominant = min(labels.values()) >= 0
    return Structure(variety.marked_letters, variety.unmarked_letters, is_dominant, False)


def joined(structures: Iterable[Structure]) -> Structure:
    """What holds for a sum or a tensor product of such bundles, and for their Schur functors."""
    marked, linked, is_generated, has_generated_dual = zip(*structures)
    return Structure(
        frozenset().union(*marked),
        frozenset().union(*linked),
        all(is_generated),
        all(has_generated_dual),
    )


def structure_of(*builds: tuple[Summand, ...]) -> Structure:
    return joined(summand.structure for build in builds for summand in build)


def whole(forms: Forms, structure: Structure) -> tuple[Summand, ...]:
    """A bundle that is not taken apart."""
    return (Summand(forms.fibre, structure),)


def of_functor(forms: Forms, build: Build) -> Build:
    """That of a power of a bundle, whose forms are given."""
    return build and whole(forms, structure_of(build))


def with_no_known_sections(build: Build) -> Build:
    unknown = Structure(is_generated=False, has_generated_dual=False)
    return build and tuple(Summand(fibre, joined([own, unknown])) for fibre, own in build)


def direct_sum(forms: Forms, left: Build, right: Build) -> Build:
    """Summands are kept apart only where that tells more."""
    if left is None or right is None:
        return None
    structure = structure_of(left, right)
    if forms.fibre is None or structure.is_split:
        return whole(forms, structure)
    # Those with the same weights go together, or doubling a bundle would double their number.
    alike: dict[tuple[frozenset[Weight], Structure], list[tuple[int, Character]]] = {}
    for summand in (*left, *right):
        fibre = known_fibre(summand.fibre)
        alike.setdefault((frozenset(fibre), summand.structure), []).append((1, fibre))
    return tuple(Summand(_characters.combination(terms), own) for (_, own), terms in alike.items())


def tensor_product(forms: Forms, left: Build, right: Build, group: WeylGroup) -> Build:
    """The factor with more summands keeps them, so their number never grows."""
    if left is None or right is None:
        return None
    few, many = sorted((left, right), key=len)
    if len(many) == 1 or forms.fibre is None:
        return whole(forms, structure_of(left, right))
    factor = _characters.combination((1, known_fibre(summand.fibre)) for summand in few)
    structure = structure_of(few)
    budget = Budget("the tensor product")
    summands = []
    for summand in many:
        fibre = _characters.tensor(known_fibre(summand.fibre), factor, group, budget)
        budget.spend(len(fibre) * _characters.weight_bytes(group))
        summands.append(Summand(fibre, joined([summand.structure, structure])))
    return tuple(summands)


def dual(forms: Forms, build: Build) -> Build:
    if build is None or len(build) == 1:
        return build and whole(forms, structure_of(build).dual())
    return tuple(
        Summand(_characters.adams(known_fibre(x.fibre), -1), x.structure.dual()) for x in build
    )


def known_fibre(fibre: Character | None) -> Character:
    if fibre is None:
        raise LimitError("this needs the weights of the bundle, and they are too many to list")
    return fibre
