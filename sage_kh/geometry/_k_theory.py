"""The K-theory of a flag variety, of a Grassmannian, or of any space between them."""

from __future__ import annotations

from functools import cached_property, lru_cache
from itertools import islice
from typing import Any

from sage.misc.latex import latex
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import RingElement
from sage.structure.parent import Parent

from .._rings.algebras import TERM_BYTES
from .._rings.basis import Basis
from .._rings.indices import Key
from .._rings.scalars import operations, towers
from .._rings.scalars.maps import Images, common_ring, convert, read_value
from .._text.classes import read_element
from .._text.degrees import quantum_names, with_own_q_names
from .._text.objects import is_group_element
from .._text.reading import read_flag, shown
from .._text.spaces import Space, flags, read_space
from ..core._budget import Budget
from ..core.arithmetic._coefficients import Coefficient, Vector
from ..core.geometry.localization._restrictions import restriction
from ..core.geometry.varieties._scope import Scope
from ..core.geometry.varieties._subspaces import classical_group, is_classical
from ..core.geometry.varieties._variety import flag_variety
from ..core.permutations._cartan import Cartan
from ..core.weyl._one_line_group import OneLineGroup
from ..core.weyl._weyl_group import Element as GroupElement
from ._class_indices import Cells, cells_of
from ._coercions import HasMaps
from ._multiplication_tables import HasTables
from ._space import HasSpace
from .bases._available_bases import HasBases
from .bundles._tautological_bundles import HasBundles
from .categories._finite_bases import FiniteBases
from .categories._quantum_bases import QuantumBases
from .categories._schubert_bases import StableClasses
from .element import KTheoryClass
from .torus._representations import HasRepresentations
from .torus._root_scalars import PolynomialsInRoots
from .torus._torus_scalars import FractionsInB, LaurentInZ, Torus

_KEPT_SCOPES = 256

FORMS: dict[Any, type[Torus]] = {
    x.form: x for x in (Torus, FractionsInB, PolynomialsInRoots, LaurentInZ)
}


def _ring_of_values(beta: Any, given: dict[str, Any]) -> Parent | None:
    """The default scalars: the least ring with beta's value and those of the other parameters."""
    values = map(py_scalar_to_element, (beta, *given.values()))
    rings = [c.parent() for c in values if isinstance(c, RingElement)]
    return common_ring(*rings) if given and rings else None


class KTheory(HasSpace, HasBases, HasMaps, HasBundles, HasRepresentations, HasTables, Basis):
    """One ring class for every space. A subclass only says how an index is written.

    This file makes the ring, and passes between its elements and the core's sums. The classes that
    it inherits from have its public methods, and its category has the product.
    """

    Element = KTheoryClass
    _basis_name = "X"
    _of_shapes: bool  # whether the indices are partitions, and not elements of the group

    @classmethod
    def _read_space(cls, cartan_type: Any, equivariant: Any, dimensions: Any, nodes: Any) -> Space:
        """The space of a constructor's arguments. FlagKTheory('C', 3) is a common slip."""
        if cartan_type in ZZ or (equivariant in ZZ and not isinstance(equivariant, bool)):
            raise TypeError(
                f"give the type and its rank as one argument, as in {cls.__name__}(['C', 3]) or "
                f"{cls.__name__}('C3'), or a name such as 'Gr(2, 4)', and then "
                f"equivariant={' or '.join(map(repr, FORMS))}"
            )
        if not any(equivariant == form for form in FORMS):
            raise TypeError(
                "equivariant must be True, False, 'roots' or 'characters', "
                f"not {shown(equivariant)}"
            )
        return read_space(cartan_type, dimensions, nodes, cls._of_shapes)

    @classmethod
    def _unique(
        cls,
        space: Space,
        equivariant: Any,
        base_ring: Any,
        beta: Any,
        quantum: Any = False,
        parameters: Any = (),
    ) -> KTheory:
        """The one ring with these arguments, however they were spelled.

        Sage caches and pickles a ring by what this passes on to ``__init__``.
        """
        quantum = read_flag(quantum, "quantum")
        group = space.variety.group
        torus = FORMS[equivariant]
        q_names = quantum_names(space) if quantum else []
        given = with_own_q_names(dict(parameters), space) if quantum else dict(parameters)
        if unknown := given.keys() - {*q_names, *torus.names(group)}:
            raise ValueError(f"this ring has no parameter {min(unknown)}")
        if base_ring is None:
            base_ring = _ring_of_values(beta, given)
        ring, beta = torus.read_scalars(group, base_ring, beta, given, q_names)
        # A parameter that is its own variable has no value to store.
        named = sorted(given.items())
        values = tuple((x, read_value(x, c, ring)) for x, c in named if repr(c) != x)

        cartan_type, dimensions, nodes = space.arguments()
        beta = convert(beta, ring)
        return super().__classcall__(
            cls, cartan_type, torus.form, ring, beta, dimensions, quantum, values, nodes
        )

    def __init__(
        self,
        cartan_type: str | tuple[str, int | None],
        equivariant: bool | str,
        ring: Parent,
        beta: RingElement,
        dimensions: tuple[int, ...] | None,
        quantum: bool,
        values: Any,
        nodes: tuple[int, ...] | None,
    ) -> None:
        self._space = read_space(cartan_type, dimensions, nodes, self._of_shapes)
        self._variety = self._space.variety
        self._group = self._variety.group
        self._has_torus = bool(equivariant)
        self._is_quantum = quantum
        self._product_scope = lru_cache(_KEPT_SCOPES)(self._new_product_scope)
        indices = cells_of(self._space)
        self._checked = indices._checked_key

        torus = FORMS[equivariant]
        self._q_names = quantum_names(self._space) if quantum else []
        names = [*self._q_names, *torus.names(self._group)]
        variables = {x: towers.variable(ring, x) for x in names}
        parameters = {"beta": beta, **variables, **dict(values)}
        self._torus = torus(self._group, ring, parameters)

        # Where bundles are classes and there is no torus, the constant term is the rank.
        has_bundles = bool(beta) and self._group.rank is not None and not quantum
        self._hashes_by_rank = has_bundles and not equivariant

        if self._group.rank is None:
            category = StableClasses(ring)
            # Where 2 and beta are both 0, the square of a Q-function is 0.
            has_GQ = classical_group(self._variety).cartan.has_long_root
            keeps_domains = not has_GQ or bool(beta or ring(2))
        else:
            category = QuantumBases(ring) if quantum else FiniteBases(ring)
            keeps_domains = self._variety.class_count == 1
        super().__init__(parameters, indices, category, keeps_domains)

    # Rings that differ from this one in their scalars or their space

    def _family(self) -> Any:
        return self._space, self._torus.form, self._is_quantum

    def _torus_values(self, parameters: Images) -> dict[str, RingElement]:
        return {x: parameters[x] for x in self._torus.names(self._group)}

    def _with(self, ring: Parent, parameters: Images) -> KTheory:
        """A trivial torus leaves the ring, and so do the q once all are 0."""
        form = self._torus.form
        values = self._torus_values(parameters)
        if values and all(c == self._torus.trivial_value for c in values.values()):
            form, values = False, {}
        q_values = {x: parameters[x] for x in self._q_names}
        # A point has no q, and stays as it is.
        is_quantum = any(q_values.values()) if q_values else self._is_quantum
        if is_quantum:
            values |= q_values
        beta = parameters["beta"]
        return self._constructor()._unique(self._space, form, ring, beta, is_quantum, values)

    def _with_own_names(self, values: dict[str, Any]) -> dict[str, Any]:
        if not self._is_quantum:
            return values
        return with_own_q_names(values, self._space, towers.names(self.base_ring()))

    def _classical(self, form: bool | str, ring: Parent, beta: Any) -> KTheory:
        """The classical ring of the same space, with another torus and other scalars."""
        return self._constructor()._unique(self._space, form, ring, beta)

    def _without_q(self) -> KTheory:
        """The classical ring with the same space, torus and scalars."""
        ring = self.base_ring()
        return self._with(ring, {**self._parameters, **dict.fromkeys(self._q_names, ring.zero())})

    def _without_parameters(self) -> KTheory:
        return self._classical(Torus.form, self.base_ring(), 0)

    def _with_fractions(self) -> KTheory:
        """The same ring with the b_i as its scalars, which are the variables of polynomials."""
        if self._torus.form in (Torus.form, FractionsInB.form):
            return self
        ring = towers.without_variables(self.base_ring(), self._torus.names(self._group))
        return self._classical(FractionsInB.form, ring, convert(self._beta, ring))

    @cached_property
    def _complete_flags(self) -> KTheory:
        """The ring of the complete flags of this group, with these scalars."""
        return self._flags(flag_variety(self._group))

    def _all_points(self) -> Cells:
        """The indices of the complete flags."""
        return cells_of(flags(flag_variety(self._group)))

    def _read_point(self, data: Any) -> GroupElement:
        """A fixed point is named like a class, or by any element of the group that lies over it.

        On a Grassmannian a plain list is always a shape, since [3, 2, 1] could be either.
        """
        if is_group_element(data):
            return self._variety.shortest(read_element(data, self._group))
        if data in self._indices or data not in self._all_points():
            return self._indices._element(self._read(data))
        if self._of_shapes:
            assert isinstance(self._group, OneLineGroup)
            constructor = "signed_permutation" if self._group.cartan.has_signs else "Permutation"
            raise ValueError(
                f"{shown(data)} is no shape of {self._indices._name}; for the fixed point of the "
                f"element with these entries, give {constructor}({shown(data)})"
            )
        return self._variety.shortest(read_element(data, self._group))

    # Between elements and the core's sums

    def _scope(self, degree: int) -> Scope:
        """What to compute of a sum of this degree. At beta = 0, it has no longer class."""
        return Scope(self._has_torus) if self._beta else Scope(self._has_torus, degree)

    def _new_product_scope(self, degree: int) -> Scope:
        """The scope of a product. At beta = 0, its coefficients too have only the lowest degree."""
        return Scope(self._has_torus) if self._beta else Scope(self._has_torus, degree, True)

    def _greatest_degree(self) -> Any:
        """About half of a table is past the dimension."""
        is_bounded = self._group.rank is not None and not (self._has_torus or self._is_quantum)
        return self._variety.dimension if is_bounded else Infinity

    def _by_element(self, f: KTheoryClass) -> dict[GroupElement, RingElement]:
        """The coefficients of a sum, by the group elements of its classes."""
        return {self._indices._element(key): c for key, c in f._terms().items()}

    def _scalar(self, c: Coefficient, degree: int, is_cohomology: bool) -> RingElement:
        """Return a coefficient of this degree, found at beta = 1 or in cohomology."""
        return (self._torus.value_of_form if is_cohomology else self._torus.value)(c, degree)

    def _from_classes(
        self, classes: Vector, degree: int, is_cohomology: bool = False
    ) -> KTheoryClass:
        """Return a sum of this degree, which the core found at beta = 1 or in cohomology."""
        if self._beta and all(type(c) is int for c in classes.values()):
            return self._homogeneous({self._checked(w): c for w, c in classes.items()}, degree)
        if self._has_torus:
            Budget("the result").require(TERM_BYTES // 4 * sum(map(len, classes.values())))
        terms = {}
        for w, c in classes.items():
            # A class that is not in this ring may occur, with a coefficient that vanishes here.
            if value := self._scalar(c, degree - self._group.length(w), is_cohomology):
                terms[self._checked(w)] = value
        return self._from_terms(terms)

    def _restricted(self, f: KTheoryClass, v: GroupElement) -> RingElement:
        """The value of a class at a fixed point."""
        self._require_classical("restriction to a fixed point")
        if not self._has_torus:
            return f._constant()
        total = self.base_ring().zero()
        for w, c in self._by_element(f).items():
            if value := restriction(w, v, self._variety):
                total += c * self._torus.value(value, self._group.length(w))
        return total

    # Refusals of what only some rings have

    def _read(self, index: Any) -> Key:
        is_scalar = self._is_quantum and isinstance(index, RingElement)
        if is_scalar and operations.occurring(index) & set(self._q_names):
            raise TypeError(
                f"{shown(index)} is a scalar, and names no class; for the part of a class f that "
                "has the power d of q, call f.q_coefficient(d)"
            )
        return super()._read(index)

    def _cartan(self, what: str) -> Cartan:
        """The classical type."""
        if not is_classical(self._variety):
            raise TypeError(f"{what} needs type A, B, C or D, and not {self._group.name}")
        return classical_group(self._variety).cartan

    def _require_rank(self, what: str) -> int:
        return self._indices._require_rank(what)

    def _require_projection(self, target: KTheory) -> None:
        """Refuse a push-forward to a space that is not below, or to a torus that is not here."""
        lacks_torus = target._has_torus and not self._has_torus
        if lacks_torus or not self._variety.projects_to(target._variety):
            raise TypeError(f"there is no projection from {self} to {target}")

    def _require_classical(self, what: str) -> None:
        """Refuse, in a quantum ring, what is a map of rings only for the classical product."""
        if self._is_quantum:
            raise TypeError(
                f"{what} belongs to the classical product, and {self._indices._name} has the "
                "quantum one here; use the ring without quantum=True, or subs(q=0). The quantum "
                "ring's method quantize lifts a classical class"
            )

    @cached_property
    def _has_euler_characteristics(self) -> bool:
        """Whether each class has an Euler characteristic: beta is -1, or involves a variable."""
        beta = self._beta
        return bool(towers.variable_name(beta) or beta == -1 or operations.occurring(beta))

    def _undetermined(self, what: str, beta: int, other: str = "") -> ValueError:
        """The error for an invariant that needs this value of ``beta``, and not the ring's.

        The text ``other`` names a method that the user may have meant, which works in this ring.
        """
        theory = f"K-theory with beta = {self._beta}" if self._beta else "cohomology"
        advice = f"compute the class in the ring with beta={beta}, or with beta left as a variable"
        return ValueError(
            f"{theory} does not determine {what}; {advice}" + (other and f", or call {other}")
        )

    # Sage's methods

    def _title(self) -> str:
        """The start of the ring's name, such as "Equivariant K-theory of Gr(2, 4)"."""
        kinds = []
        if self._has_torus:
            kinds.append("equivariant")
        if self._is_quantum:
            kinds.append("quantum")
        kinds.append("K-theory" if self._beta else "cohomology")
        title = f"{' '.join(kinds)} of {self._indices._name}"
        return title[0].upper() + title[1:]

    def _latex_(self) -> str:
        symbol, exponent = ("K", f"({latex(self._beta)})") if self._beta else ("H", "*")
        if self._is_quantum:
            symbol = f"Q{symbol}"
        if self._has_torus:
            symbol += "_T"
        return rf"{symbol}^{{{exponent}}}\left(\text{{{self._indices._name}}}\right)"

    def _an_element_(self) -> KTheoryClass:
        return 2 + self.sum_of_monomials(islice(self._indices, 1, 3))

    def is_integral_domain(self, proof: bool = True) -> bool:
        r"""
        Return whether the ring has no zero divisors. For a quantum ring, that is not decided.

        EXAMPLES::

            sage: from sage_kh import *
            sage: FlagKTheory('C').is_integral_domain(), FlagKTheory('C2').is_integral_domain()
            (True, False)
        """
        is_open = self._is_quantum and not self._is_domain and operations.is_domain(self.base())
        if proof and is_open:
            raise NotImplementedError(f"whether {self} has zero divisors is not decided")
        return self._is_domain
