"""How the readers of input in ``_text`` recognise and convert Sage's objects.

Each function here answers, for some of Sage's classes, a question of ``_text/objects.py``, where
the question is documented.

Sage and arXiv:2503.16641 number the simple reflections of types B, C and D in opposite directions.
In rank n, Sage's s_n changes the sign of the last coordinate, and the paper's s_0 changes the sign
of the first. An element is converted so that Sage's s_(n - i) becomes s_i, which keeps its length.
"""

from __future__ import annotations

import sys
from contextlib import suppress
from typing import Any

from .features import start_sage

start_sage()

# ruff: noqa: E402
from sage.categories.complex_reflection_or_generalized_coxeter_groups import (
    ComplexReflectionOrGeneralizedCoxeterGroups as ReflectionGroups,
)
from sage.categories.coxeter_groups import CoxeterGroups
from sage.categories.rings import Rings
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.partition import Partition
from sage.combinat.permutation import Permutation
from sage.combinat.root_system.cartan_type import CartanType_abstract
from sage.combinat.root_system.coxeter_type import CoxeterTypeFromCartanType
from sage.combinat.set_partition import SetPartition
from sage.combinat.skew_partition import SkewPartition
from sage.combinat.words.finite_word import FiniteWord_class
from sage.groups.perm_gps.permgroup_element import SymmetricGroupElement
from sage.rings import abc
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_quotient_ring_element import PolynomialQuotientRingElement
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix, Vector
from sage.structure.sage_object import SageObject

from .._text import objects
from .._text.objects import SageCartanType
from .._text.one_line_forms import checked_one_line
from .._text.reading import read_integer, shown
from ..core.permutations._cartan import TYPES, A, C, Cartan
from ..core.permutations._signed import OneLine, group_product

_FLOATING_POINT_FIELDS = (
    abc.RealField,
    abc.RealDoubleField,
    abc.RealIntervalField,
    abc.RealBallField,
)

# Classes whose modules Sage does not import when it starts, by module and name.
_AMBIENT_SPACE = "sage.combinat.root_system.ambient_space", "AmbientSpace"
_GAP_GROUP_ELEMENT = "sage.groups.libgap_wrapper", "ElementLibGAP"
_INFINITE_POLYNOMIAL_RING = (
    "sage.rings.polynomial.infinite_polynomial_ring",
    "InfinitePolynomialRing_sparse",
)
_MARKED_TYPE = "sage.combinat.root_system.type_marked", "CartanType"
_MATRIX_GROUP = "sage.groups.matrix_gps.matrix_group", "MatrixGroup_base"
_MATRIX_WEYL_GROUP = "sage.combinat.root_system.weyl_group", "WeylGroup_gens"
_PRIMED_ENTRY = "sage.combinat.shifted_primed_tableau", "PrimedEntry"
_PRODUCT_TYPE = "sage.combinat.root_system.type_reducible", "CartanType"
_RELABELLED_TYPE = "sage.combinat.root_system.type_relabel", "CartanType"
_SIGNED_PERMUTATION = "sage.combinat.colored_permutations", "SignedPermutation"


def _is_instance(data: Any, module_and_name: tuple[str, str]) -> bool:
    """Return ``isinstance`` without importing the class, which has no instance until it is."""
    module, name = module_and_name
    return module in sys.modules and isinstance(data, getattr(sys.modules[module], name))


@objects.kind_of.register(objects.WordInLetters, FiniteWord_class)
def _kind_of_word(word: Any) -> str:
    return objects.WORD


@objects.kind_of.register(Partition, SkewPartition)
def _kind_of_shape(shape: Any) -> str:
    return objects.SHAPE


@objects.kind_of.register(Element)
def _kind_of_element(element: Element) -> str | None:
    has_reduced_words = isinstance(element, Permutation) or element.parent() in ReflectionGroups()
    return objects.GROUP_ELEMENT if has_reduced_words else None


@objects.is_ring_element.register(Element)
def _is_ring_element(element: Element) -> bool:
    return not isinstance(element, Matrix) and element.parent() in Rings()


@objects.constant_value.register(Element)
def _constant_value(element: Element) -> int | None:
    """Return the integer that an element of an exact ring of characteristic 0 equals, or None.

    In an algebra with a named basis, only 0 is a number: ``2*s[]`` is not.
    """
    ring = element.parent()
    if not _is_ring_element(element):
        return None
    if isinstance(ring, CombinatorialFreeModule):  # SageMath 9.5 may not know its characteristic
        return None if element else _constant_value(ring.base_ring().zero())
    if ring.characteristic() or not ring.is_exact():
        return None
    with suppress(TypeError, ValueError, ArithmeticError, NotImplementedError):
        return int(ZZ(QQ(element)))
    # Sage has no conversion from these two kinds of ring to the rational numbers.
    if isinstance(element, PolynomialQuotientRingElement):
        return _constant_value(element.lift())
    if _is_instance(ring, _INFINITE_POLYNOMIAL_RING):
        return _constant_value(element.polynomial())
    return None


@objects.is_float.register(Element)
def _is_float(element: Element) -> bool:
    return isinstance(element.parent(), _FLOATING_POINT_FIELDS)


@objects.is_iterable.register(Element)
def _is_iterable(element: Element) -> bool:
    if isinstance(element, Vector):  # which Python iterates through its ``__getitem__``
        return True
    return hasattr(element, "__iter__") and not _is_ring_element(element)


@objects.is_permutation.register(Permutation)
@objects.is_set_partition.register(SetPartition)
def _yes(instance: Any) -> bool:
    return True


@objects.is_sage_primed_one.register(SageObject)
def _is_primed_one(entry: Any) -> bool:
    return _is_instance(entry, _PRIMED_ENTRY) and entry.is_primed() and entry.integer() == 1


@objects.outer_and_inner.register(SkewPartition)
def _outer_and_inner(shape: SkewPartition) -> tuple[Partition, Partition]:
    return shape.outer(), shape.inner()


@objects.sage_cartan_type.register(CartanType_abstract)
def _structure(cartan_type: Any) -> SageCartanType:
    """Return how a Cartan type is built. Sage keeps markings and relabellings private."""
    if not cartan_type.is_finite():
        return SageCartanType(cartan_type, is_finite=False)
    if _is_instance(cartan_type, _PRODUCT_TYPE):
        factors = tuple(map(_structure, cartan_type.component_types()))
        return SageCartanType(cartan_type, factors=factors)
    structure = SageCartanType(cartan_type)
    if cartan_type.type() not in (None, "reducible"):  # D2 has a letter, although it is reducible
        structure = structure._replace(simple=(cartan_type.type(), cartan_type.rank()))
    if _is_instance(cartan_type, _MARKED_TYPE):
        nodes = list(map(int, cartan_type._marked_nodes))
        return structure._replace(underlying=_structure(cartan_type._type), marked_nodes=nodes)
    if _is_instance(cartan_type, _RELABELLED_TYPE):
        labels = cartan_type._relabelling
        return structure._replace(underlying=_structure(cartan_type._type), labels=labels)
    return structure


@objects.sage_coxeter_type.register(Element)
def _cartan_type_of_coxeter_group(element: Element) -> Any:
    """Return the Cartan type from which Sage derives the Coxeter type of an element's group."""
    group = element.parent()
    coxeter_type = group.coxeter_type() if group in CoxeterGroups() else None
    if isinstance(coxeter_type, CoxeterTypeFromCartanType):
        return coxeter_type.cartan_type()
    return None


def _has_root_system(group: Any) -> bool:
    """Return whether a Coxeter group has a Cartan type of its own. No class or category tells."""
    return hasattr(group, "cartan_type")


def _structure_of_group(element: Element) -> SageCartanType:
    """Return the structure of the Cartan type of an element's group. It is blank without a type."""
    group = element.parent()
    if _has_root_system(group):
        return _structure(group.cartan_type())
    cartan_type = _cartan_type_of_coxeter_group(element)
    return SageCartanType(group) if cartan_type is None else _structure(cartan_type)


def _classical_type(structure: SageCartanType) -> Cartan | None:
    """Return the type A, B, C or D of a simple Cartan type, or None for any other type."""
    return TYPES.get(structure.simple[0]) if structure.simple else None


def _in_ambient_group(element: Element) -> Element:
    """Return an element of a subgroup of a Weyl group as an element of the Weyl group.

    For an element of another of GAP's matrix groups, return its matrix. Return all else unchanged.
    """
    group = element.parent()
    is_matrix = _is_instance(element, _GAP_GROUP_ELEMENT) and _is_instance(group, _MATRIX_GROUP)
    if not is_matrix or group in CoxeterGroups():
        return element
    while group.ambient() is not group and group not in CoxeterGroups():
        group = group.ambient()
    return group(element.matrix()) if group in CoxeterGroups() else element.matrix()


@objects.sage_classical_type.register(Element)
def _classical_type_of_element(element: Element) -> Cartan | None:
    """Return the classical type of a group element. Only a root system tells type B from type C."""
    if isinstance(element, (Permutation, SymmetricGroupElement)):
        return A
    element = _in_ambient_group(element)
    if not objects.is_group_element(element):
        return None
    cartan = _classical_type(_structure_of_group(element))
    is_B_or_C = cartan is not None and (cartan.has_long_root or cartan.has_short_root)
    return None if is_B_or_C and not _has_root_system(element.parent()) else cartan


@objects.sage_one_line_form.register(Element)
def _one_line_form(element: Element, asked_to_convert: bool) -> OneLine | None:
    """Return the one-line form of a matrix or a group element, or None for another element."""
    element = _in_ambient_group(element)
    if isinstance(element, Matrix):
        if not asked_to_convert:
            raise TypeError(
                "a matrix m has two readings; write signed_permutation(m) for the element of "
                "WeylGroup(['C', n]), whose coordinates run backwards, or "
                "the one-line form as a list for a permutation matrix"
            )
        return _from_matrix(element)
    if isinstance(element, Permutation) or not objects.is_group_element(element):
        return None
    if isinstance(element, SymmetricGroupElement):
        images = sorted(zip(element.parent().domain(), element.tuple()))
        return checked_one_line([read_integer(value, "an entry") for _, value in images])
    if not _is_instance(element, _SIGNED_PERMUTATION):
        return _from_coxeter_group(element)
    w = _from_reduced_word(element, C)
    if not asked_to_convert:
        raise ValueError(
            f"the element v = {shown(element)} of Sage's SignedPermutations has two readings, "
            "since Sage's generator changes the last sign and s_0 changes the first; write "
            f"signed_permutation(v) for {shown(list(w))}, which has the reduced "
            "words and the length of v, or list(v) to keep the entries"
        )
    return w


def _from_coxeter_group(element: Element) -> OneLine:
    """Return the one-line form of an element of a Coxeter group of type A, B, C or D."""
    group = element.parent()
    structure = _structure_of_group(element)
    cartan = _classical_type(structure)
    if cartan is not None:
        if cartan.has_signs and _acts_on_ambient_space(group):
            return _from_matrix(element.matrix())
        if not _is_relabelled(structure):
            return _from_reduced_word(element, cartan)
    raise ValueError(f"only Weyl groups of type A, B, C or D convert, not {structure.original}")


def _acts_on_ambient_space(group: Any) -> bool:
    """Return whether a Weyl group consists of matrices in the orthonormal basis e_1, e_2, ..."""
    return _is_instance(group, _MATRIX_WEYL_GROUP) and _is_instance(group.domain(), _AMBIENT_SPACE)


def _is_relabelled(structure: SageCartanType) -> bool:
    """Return whether the nodes of a simple Cartan type were relabelled, before or after marking."""
    if structure.underlying is None:
        return False
    return structure.labels is not None or _is_relabelled(structure.underlying)


def _from_reduced_word(element: Element, cartan: Cartan) -> OneLine:
    """Return the product of an element's reduced word, with each node replaced by its letter."""
    rank = len(element.parent().index_set())
    size = cartan.entries(rank)
    letter_of = {cartan.node(letter, rank): letter for letter in cartan.letters(size)}
    word = [letter_of[int(node)] for node in element.reduced_word()]
    return group_product(word, range(1, size + 1))


def _from_matrix(matrix: Matrix) -> OneLine:
    """Return the one-line form of a signed permutation matrix, with the coordinates reversed."""
    rank = matrix.nrows()
    entries = matrix.dict()
    images = {j: (rank - i) * int(sign) for (i, j), sign in entries.items() if sign in (1, -1)}
    if not rank == matrix.ncols() == len(entries) == len(images):
        raise ValueError("the matrix must have one entry 1 or -1 in each column, and no other")
    return checked_one_line([images[j] for j in reversed(range(rank))])
