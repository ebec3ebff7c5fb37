"""What coerces or converts into a ring of classes."""

from __future__ import annotations

from functools import partial
from typing import Any

from sage.structure.element import RingElement, parent
from sage.structure.parent import Parent

from .._framework.patches import MapIntoSage, MapsIntoSage
from .._rings.basis import Basis, OfParents
from .._rings.scalars import operations, towers
from .._rings.scalars.maps import coerces_to, common_ring, convert
from ..core.geometry.varieties._subspaces import classical_group, is_classical, maximal_grassmannian
from ..core.geometry.varieties._variety import Variety
from ..functions.element import SymmetricElement
from ..polynomials.grothendieck import _stable_functions
from . import _sage_schubert_polynomials
from ._polynomials_to_classes import from_functions, from_polynomial
from .bases._other_basis import OtherBasis
from .bases.presentations import Presentation
from .bundles.vector_bundles import Bundles
from .element import KTheoryClass


class HasMaps(MapsIntoSage, OfParents):
    """The methods of a ring for the maps into it and out of it."""

    def _functions(self, ring: Parent = None, beta: Any = None) -> Basis:
        """The ring of G, GP or GQ functions that belongs to this type."""
        return _stable_functions(self._cartan("a polynomial or a symmetric function"), ring, beta)

    def _has_functions(self) -> bool:
        """Whether the stable functions are classes here."""
        if not is_classical(self._variety):
            return False
        group = classical_group(self._variety)
        if group.cartan.has_signs:
            return self._variety.projects_to(maximal_grassmannian(group))
        return self._of_shapes and not self._has_torus

    def _contains(self, source: Basis) -> bool:
        """The coercions are pull-backs, and without a torus the map from the stable functions."""
        if isinstance(source, OtherBasis):
            source = source.schubert_classes()
        if not isinstance(source, HasMaps):
            if self._is_quantum or self._has_torus or not self._has_functions():
                return False
            return self._functions()._contains(source)
        if (self._is_quantum or source._is_quantum) and not _are_both_quantum(source, self):
            return False
        # A Grassmannian has two rings, on shapes and on permutations. They coerce one way only.
        if self._of_shapes and not source._of_shapes:
            return False
        return self._torus.form == source._torus.form and self._variety.projects_to(source._variety)

    def _coerce_map_from_(self, source: Any) -> bool:
        """A bundle coerces wherever its class does. In cohomology it has no class."""
        if isinstance(source, Bundles) and not self._beta:
            return False
        if isinstance(source, OtherBasis):
            return False  # Sage then follows its embedding
        if isinstance(source, Presentation):
            return False  # it only converts
        return super()._coerce_map_from_(source._ring if isinstance(source, Bundles) else source)

    def _before_arithmetic(self, other: Any) -> None:
        if isinstance(other, Bundles):
            self._require_classes_of_bundles()

    def _require_classes_of_bundles(self) -> None:
        if not self._beta:
            raise TypeError(
                "a bundle E is not a class in cohomology, where beta = 0; use E.chern_character(), "
                "E.chern_class(k) or E.rank(), or compute in the ring with beta=-1"
            )

    def _conversion_into(self, target: Parent) -> MapIntoSage:
        return (
            partial(_sage_schubert_polynomials.to_sage, target)
            if _sage_schubert_polynomials.is_sages(target)
            else None
        )

    def _from_scalar(self, x: Any) -> KTheoryClass:
        """A polynomial in the a_i and b_i is no scalar, unless the ring has those variables."""
        ring = parent(x)
        is_foreign = hasattr(x, "parent") and not coerces_to(ring, self.base_ring())
        if not (is_foreign and any(map(towers.alphabet_of, operations.occurring(x)))):
            return self._from_terms({(): convert(x, self.base_ring())})
        scalars = common_ring(ring, self.base_ring())
        beta = self._beta
        if "beta" in towers.names(ring) and "beta" not in towers.names(self.base_ring()):
            beta = towers.variable(scalars, "beta")  # it will take the value of this ring's
        return from_polynomial(self, self._functions(scalars, beta)(x))

    def _convert(self, x: RingElement) -> KTheoryClass:
        """The class of a bundle, a class of another basis or ring, or a polynomial or function."""
        source = x.parent()
        if isinstance(source, Bundles):
            self._require_classes_of_bundles()
            return self.bundles()(x)._class()
        if isinstance(source, OtherBasis):
            return self._from_other_basis(x)
        if isinstance(source, Presentation):
            return self(x._class())
        if isinstance(source, HasMaps):
            return self._from_other_ring(x)
        self._require_classical(f"a map from {source}")
        if _sage_schubert_polynomials.is_sages(source):
            return _sage_schubert_polynomials.from_sage(self, x)
        return self._from_function(x)

    def _from_other_basis(self, x: RingElement) -> KTheoryClass:
        """That basis may have more scalars than the ring that gave it, or a value of beta."""
        f = x._in_classes()
        try:
            return self(f)
        except (TypeError, ValueError) as error:
            if f.parent()._space != self._space:
                raise
            advice = "the ring that holds every element of this basis is its schubert_classes()"
            raise type(error)(f"{error}; {advice}") from None

    def _from_function(self, x: RingElement) -> KTheoryClass:
        """One of this package's functions has its own beta, and one of Sage's gets this ring's."""
        x = self._functions()._unwrapped(x)
        if isinstance(x, SymmetricElement):
            functions = self._functions(x.base_ring(), x.parent().beta())
        else:
            functions = self._functions(common_ring(x.base_ring(), self.base_ring()), self._beta)
        return from_functions(self, functions(x))

    def _from_other_ring(self, f: KTheoryClass) -> KTheoryClass:
        """Pull back, restrict to a lower rank, or forget the torus or q."""
        source = f.parent()
        if not _are_both_quantum(source, self):
            self._require_classical(f"a map from {source}")
        _check_map(source, self)
        carry = self._torus.map_from(source)
        kept = {w: carry(c) for w, c in source._by_element(f).items() if self._group.holds(w)}
        return self._from_terms({self._checked(w): c for w, c in kept.items() if c})


def _are_both_quantum(source: Basis, target: Basis) -> bool:
    """Whether both have the quantum product of one variety. No pull-back respects it."""
    return source._is_quantum and target._is_quantum and source._variety == target._variety


def _check_map(source: Basis, target: Basis) -> None:
    """A conversion keeps the element of each class, so only some maps of varieties give one."""
    lacks_torus = target._has_torus and not source._has_torus
    if lacks_torus or not _keeps_elements(source._variety, target._variety):
        raise TypeError(
            f"classes do not convert from {source} to {target}. The conversions are those that "
            "forget the torus, that change the marked nodes of one group, and that restrict to "
            "a lower rank of one type: from Gr(d, n + 1) to Gr(d, n), from IG(d + 1, 2n + 2) to "
            "IG(d, 2n), and likewise for OG and for flags"
        )


def _keeps_elements(source: Variety, target: Variety) -> bool:
    """Whether sending each class to that of the same element, or to 0, is a restriction."""
    if source.group is target.group:
        return True
    if not (is_classical(source) and is_classical(target)):
        return False
    larger = classical_group(source)
    smaller = classical_group(target)
    if larger.cartan != smaller.cartan or smaller.rank is None:
        return False
    if larger.rank is not None and larger.rank < smaller.rank:
        return False
    if source.is_complete:
        return True
    kept = frozenset(filter(smaller.has_letter, source.marked_letters))
    if kept == source.marked_letters:
        return True
    # A subspace of the source is held fixed. That is meant only if the target is the fibre, or the
    # complete flags over a fibre that is more than a point.
    return target.marked_letters <= kept or (bool(kept) and target.is_complete)
