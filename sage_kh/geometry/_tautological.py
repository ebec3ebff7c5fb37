"""The bundles that a space comes with."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ

from .._text.reading import read_integer, read_natural, read_sequence, shown
from ..core.geometry import _characters
from ..core.geometry._characters import Character
from ..core.geometry._subspaces import dimensions, with_dimensions
from ..functions._basis import OfParents
from .bundles import Bundle, Bundles


class HasBundles(OfParents):
    def _subspace(self, dimension: Any) -> tuple[Character, str]:
        """The tautological bundle of a dimension, and its subscript."""
        space, own = self.bundles()._ring._variety, dimensions(self._variety)
        if dimension is None and len(own) != 1:
            raise ValueError(f"{self._indices._name} has the dimensions {list(own)}; choose one")
        d = own[0] if dimension is None else read_natural(dimension, "the dimension")
        if d not in own and not space.projects_to(with_dimensions(self._group, [d])):
            raise ValueError(f"{self._indices._name} has no subspace of dimension {d}")
        return _characters.tautological(d, space, self._has_torus), "" if own == (d,) else f"_{d}"

    def _named_bundle(self, character: Character, letter: str, subscript: str) -> Bundle:
        typeset = f"{letter}_{{{subscript[1:]}}}" if subscript else letter
        return self.bundles()._named(character, letter + subscript, typeset)

    def _labels(self, weight: Any) -> list[int]:
        """The coefficients on the fundamental weights, in Sage's order."""
        rank, name = self._group.rank, self._indices._name
        if hasattr(weight, "scalar") and hasattr(weight.parent(), "simple_coroots"):
            lattice = weight.parent()
            if lattice.cartan_type() != self.cartan_type():
                raise ValueError(f"{name} has no weights of type {lattice.cartan_type()}")
            weight = [weight.scalar(lattice.simple_coroot(i)) for i in range(1, rank + 1)]
            if not all(k in ZZ for k in weight):
                raise ValueError(
                    f"the coefficients {weight} on the fundamental weights are not whole"
                )
            weight = list(map(ZZ, weight))
        labels = read_sequence(weight, "a weight", "rank")
        if len(labels) != rank:
            raise ValueError(f"a weight of {name} has {rank} coefficients, and not {shown(labels)}")
        return [read_integer(k, "a coefficient of the weight") for k in labels]

    def bundles(self) -> Bundles:
        r"""
        Return the ring of the bundles on this space.

        EXAMPLES::

            sage: from sage_kh import *
            sage: FlagKTheory('C2').bundles().one()
            Bundle 1 of rank 1 on Sp(4)/B
        """
        return Bundles(self)

    def tautological_bundle(self, dimension: Any = None) -> Bundle:
        r"""
        Return the bundle `S` of the subspaces. A flag variety needs their dimension.

        EXAMPLES::

            sage: from sage_kh import *
            sage: X = GrassmannianKTheory('Gr(2, 4)', beta=-1)
            sage: X(X.tautological_bundle())
            2*X[] - X[1] - X[1, 1]
            sage: FlagKTheory('B3').tautological_bundle(2)
            Bundle S_2 of rank 2 on SO(7)/B
        """
        character, subscript = self._subspace(dimension)
        return self._named_bundle(character, "S", subscript)

    def quotient_bundle(self, dimension: Any = None) -> Bundle:
        r"""
        Return the bundle `Q`: the whole vector space, modulo the tautological bundle.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GrassmannianKTheory('OG(2, 9)').quotient_bundle()
            Bundle Q of rank 7 on OG(2, 9)
        """
        character, subscript = self._subspace(dimension)
        terms = [(1, _characters.ambient(self._variety, self._has_torus)), (-1, character)]
        return self._named_bundle(_characters.combination(terms), "Q", subscript)

    def tangent_bundle(self) -> Bundle:
        r"""
        Return the tangent bundle.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GrassmannianKTheory('LG(3, 6)').tangent_bundle().chern_class(6)
            8*X[3, 2, 1]
        """
        return self.bundles()._named(_characters.tangent(self._variety, self._has_torus), "T")

    def canonical_bundle(self) -> Bundle:
        r"""
        Return the determinant of the cotangent bundle.

        EXAMPLES::

            sage: from sage_kh import *
            sage: X = GrassmannianKTheory('LG(4, 8)')
            sage: X.canonical_bundle() == X.line_bundle(-5)
            True
        """
        character = self.tangent_bundle().dual().determinant()._character
        return self.bundles()._named(character, "omega", r"\omega")

    def line_bundle(self, weight: Any) -> Bundle:
        r"""
        Return the line bundle of a weight, which is ample if the weight is strictly dominant.

        INPUT:

        - ``weight`` -- one of Sage's weights, or the list of its coefficients on the fundamental
          weights in Sage's order. Where there is one Schubert divisor `D`, an integer `k` gives
          `\mathcal{O}(kD)`

        A torus acts trivially on the fibre at the identity, so spin weights need no square roots.

        EXAMPLES::

            sage: from sage_kh import *
            sage: X = GrassmannianKTheory('LG(2, 4)', beta=-1)
            sage: X(X.line_bundle(1))
            X[] + X[1] + 2*X[2] + X[2, 1]
            sage: spin = RootSystem('B3').weight_lattice().fundamental_weight(3)
            sage: FlagKTheory('B3').line_bundle(spin).euler_characteristic()
            8
        """
        bundles, space, name = self.bundles(), self._variety, self._indices._name
        cartan, n = self._group.cartan, self._group.entries
        fixed = set(self._group.letters) - space.marked
        if isinstance(weight, str) or not hasattr(weight, "__iter__"):
            divisors = [letter for letter in cartan.letters(n) if letter not in fixed]
            if len(divisors) != 1:
                raise ValueError(f"{name} has {len(divisors)} Schubert divisors, so give a weight")
            labels = [read_integer(weight, "the degree")]
            degrees = dict(zip(divisors, labels))
        else:
            labels = self._labels(weight)
            degrees = {i: labels[cartan.node(i, self._group.rank) - 1] for i in cartan.letters(n)}
        if nodes := sorted(cartan.node(i, self._group.rank) for i in fixed if degrees.get(i)):
            raise ValueError(f"the fundamental weight {nodes[0]} has no line bundle on {name}")
        listed = shown(labels)[1:-1]
        character = _characters.line_bundle(degrees, space)
        return bundles._named(character, f"O({listed})", rf"\mathcal{{O}}({listed})")
