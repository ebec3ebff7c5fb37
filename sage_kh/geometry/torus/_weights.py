"""Weights, between the ways in which users give them and the core's labels."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from ..._rings.basis import Basis
from ..._text.objects import is_ring_element, kind_of
from ..._text.reading import is_sequence, read_integer, shown
from ..._text.shapes import read_partition
from ..._text.spaces import read_plain_list
from ...core.geometry.bundles import _characters
from ...core.geometry.bundles._localized import doubled_heights_at, height_of
from ...core.geometry.varieties._subspaces import is_classical
from ...core.weyl._weyl_group import Sparse, WeylGroup


def _read_label(value: Any, what: str) -> int:
    """Whoever gives a variable is after the Hilbert polynomial."""
    try:
        return read_integer(value, what)
    except ValueError as error:
        if not (is_ring_element(value) and hasattr(value, "variables") and value.variables()):
            raise
        raise ValueError(
            f"{error}; for the Hilbert polynomial of a class or a bundle E, call "
            "E.hilbert_polynomial()"
        ) from None


def _pairings(weight: Any, ring: Basis) -> list[int]:
    """Those of one of Sage's weights with the simple coroots."""
    lattice = weight.parent()
    if lattice.cartan_type() != ring.cartan_type():
        raise ValueError(f"{ring._space.name} has no weights of type {lattice.cartan_type()}")
    pairings = [weight.scalar(lattice.simple_coroot(i)) for i in range(1, ring._group.rank + 1)]
    if not all(k in ZZ for k in pairings):
        raise ValueError(f"the coefficients {pairings} on the fundamental weights are not whole")
    return list(map(ZZ, pairings))


def _weight_of_shape(shape: Any, ring: Basis) -> Element:
    """A partition is a highest weight in the standard coordinates of a classical group."""
    parts, group = read_partition(shape), ring._group
    if not is_classical(ring._variety):
        raise TypeError(
            f"{shown(shape)} is a shape, which names a weight only in types A, B, C and D; in type "
            f"{group.name}, give a list of the coefficients on the fundamental weights"
        )
    if len(parts) > group.torus_rank:
        raise ValueError(
            f"a shape that names a weight of {ring._space.name} has at most {group.torus_rank} "
            f"parts, and {shown(shape)} has {len(parts)}"
        )
    space = sages_type(ring).root_system().ambient_space()
    return space.sum_of_terms((i, QQ(part)) for i, part in enumerate(parts))


def read_weight(weight: Any, ring: Basis) -> Sparse:
    """The labels of one of Sage's weights, a partition, a list in Sage's order, or one degree."""
    group, name = ring._group, ring._space.name
    if kind_of(weight) == "shape":
        weight = _weight_of_shape(weight, ring)
    if isinstance(weight, str) and len(weight.strip().lstrip("-")) > 1:
        raise TypeError(
            f"the text {shown(weight)} may be a degree or the coefficients of a weight; give an "
            "integer or a list"
        )
    if not is_sequence(weight):
        marked = ring._variety.marked_letters
        if len(marked) != 1:
            raise ValueError(f"{name} has {len(marked)} Schubert divisors, so give a weight")
        degree = _read_label(weight, "the degree")
        return dict.fromkeys(marked, degree) if degree else {}
    if hasattr(weight, "scalar") and hasattr(weight.parent(), "simple_coroots"):
        weight = _pairings(weight, ring)
    listed = read_plain_list(weight, "a weight")
    if len(listed) != group.rank:
        raise ValueError(
            f"a weight of {name} has {group.rank} coefficients, and not {shown(listed)}"
        )
    numbers = [_read_label(k, "a coefficient of the weight") for k in listed]
    labels = ((letter, numbers[group.node(letter) - 1]) for letter in group.letters)
    return {letter: label for letter, label in labels if label}


def in_sages_order(labels: Sparse, group: WeylGroup) -> list[int]:
    """The coefficients on the fundamental weights, by Sage's nodes."""
    return [labels.get(letter, 0) for letter in sorted(group.letters, key=group.node)]


def sages_type(ring: Basis) -> Any:
    if not ring._group.rank:
        raise ValueError(f"Sage has no weights or characters for {ring._space.name}, of rank 0")
    return ring.cartan_type()


def in_weight_lattice(weights: list[tuple[Sparse, int]], ring: Basis) -> list[Element]:
    """Weights with their multiplicities, as a list of Sage's from the highest."""
    group, lattice = ring._group, sages_type(ring).root_system().weight_lattice()
    heights = doubled_heights_at((), group)

    def order(pair: tuple[Sparse, int]) -> tuple[int, list[int]]:
        return height_of(pair[0], heights), in_sages_order(pair[0], group)

    found = []
    for labels, count in sorted(weights, key=order, reverse=True):
        terms = [(group.node(letter), ZZ(label)) for letter, label in labels.items()]
        found += [lattice.sum_of_terms(terms)] * count
    return found


def shown_weight(labels: Sparse, ring: Basis, is_one_degree: bool = False) -> str:
    """A weight as it stands in the name of a bundle."""
    listed = [sum(labels.values())] if is_one_degree else in_sages_order(labels, ring._group)
    return shown(listed)[1:-1]


def read_line_bundle(weight: Any, ring: Basis) -> Sparse:
    """The degrees of a line bundle, from its weight."""
    degrees = read_weight(weight, ring)
    if unmarked := degrees.keys() - ring._variety.marked_letters:
        raise ValueError(
            f"the fundamental weight {min(map(ring._group.node, unmarked))} has no line bundle "
            f"on {ring._space.name}"
        )
    return degrees


def read_polarization(data: Any, ring: Basis) -> Sparse:
    """The degrees of an ample line bundle. By default, they are all 1."""
    ring._require_rank("a polarization")
    marked = ring._variety.marked_letters
    if data is None:
        return dict.fromkeys(marked, 1)
    if is_ring_element(data) and hasattr(data, "_forms"):
        if not ring._variety.projects_to(data._variety) or data != data.determinant():
            raise ValueError(f"{shown(data)} is no line bundle on {ring._space.name}")
        determinant = _characters.product_of_weights(data._forms.smallest, ring._group)
        degrees = _characters.labels(determinant, ring._group)
    else:
        degrees = read_line_bundle(data, ring)
    if nodes := sorted(ring._group.node(a) for a in marked if degrees.get(a, 0) <= 0):
        raise ValueError(
            f"a polarization must be ample, and {shown(data)} has no positive degree at the "
            f"node {nodes[0]}"
        )
    return degrees
