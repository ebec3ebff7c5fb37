"""Each part of a ring of classes declares what it needs, and the ring supplies that.

That a part uses nothing else is checked by mypy, provided that the part has no base class of
Sage's, on which mypy would allow any attribute.
"""

import inspect
from importlib import import_module
from pkgutil import iter_modules

import pytest

from sage_kh import FlagKTheory, GrassmannianKTheory, geometry
from sage_kh._framework.patches import MapsIntoSage
from sage_kh._rings.basis import Basis
from sage_kh.geometry import categories, torus
from sage_kh.geometry._k_theory import KTheory
from sage_kh.geometry._numerical_invariants import InvariantMethods
from sage_kh.geometry.categories._finite_bases import FiniteBases
from sage_kh.geometry.categories._quantum_bases import QuantumBases
from sage_kh.geometry.categories._schubert_algebras import SchubertAlgebras
from sage_kh.geometry.categories._schubert_bases import SchubertBases, StableClasses

MIXINS = [base for base in KTheory.__bases__ if base not in (Basis, MapsIntoSage)]
CATEGORIES = [SchubertAlgebras, SchubertBases, StableClasses, FiniteBases, QuantumBases]
RING_PARTS = [*MIXINS, *(category.ParentMethods for category in CATEGORIES)]
ELEMENT_PARTS = [InvariantMethods, QuantumBases.ElementMethods]


def needs(part):
    return set(inspect.get_annotations(part))


def lacking(value, part):
    return {name for name in needs(part) if not hasattr(value, name)}


@pytest.mark.parametrize("part", RING_PARTS + ELEMENT_PARTS, ids=lambda part: part.__qualname__)
def test_a_part_inherits_nothing(part):
    assert part.__bases__ == (object,)


def test_no_part_needs_a_private_method_of_another():
    parts = RING_PARTS + ELEMENT_PARTS
    private = {name for part in parts for name in vars(part) if not name.endswith("__")}
    private = {name for name in private if name.startswith("_")}
    needed = set().union(*map(needs, parts))
    assert "_dual_class" in private and "_data" in needed
    assert not private & needed


@pytest.mark.parametrize(
    "arguments", [{}, {"cartan_type": "G2"}, {"cartan_type": "A2", "quantum": True}], ids=str
)
def test_a_ring_supplies_what_its_parts_need(arguments):
    ring = FlagKTheory(**arguments)
    own = [c.ParentMethods for c in CATEGORIES if ring in c(ring.base_ring())]
    assert len(own) >= 2
    for part in MIXINS + own:
        assert not lacking(ring, part), part
    for part in ELEMENT_PARTS:
        assert not lacking(ring.one(), part), part


def protocols():
    """Yield the protocols by which the functions of the geometry say what they need from a ring."""
    for package in (geometry, categories, torus):
        for found in iter_modules(package.__path__, f"{package.__name__}."):
            for _, value in inspect.getmembers(import_module(found.name), inspect.isclass):
                if value.__module__ == found.name and vars(value).get("_is_protocol"):
                    yield value


def test_a_ring_supplies_what_the_functions_need():
    ring = GrassmannianKTheory("Gr(2, 4)", quantum=True)
    missing = {protocol.__name__: lacking(ring, protocol) for protocol in protocols()}
    assert {"RingOfClasses", "SourceRing", "RingWithInvariants"} <= set(missing)
    assert not any(missing.values()), missing
