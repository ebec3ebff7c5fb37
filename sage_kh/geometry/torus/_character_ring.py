"""
Representations of G as elements of Sage's ``WeylCharacterRing``, without starting GAP.

A representation is a sum of irreducible ones, each given by its highest weight. Sage's constructor
of the ring builds two matrix groups in GAP, only to read a reduced word of the longest element w0,
and the opposition automorphism -w0 of the Dynkin diagram. Starting GAP is slow, and aborts Python
if two threads do it at once. So we compute both ourselves, and hand them to the constructor.
"""

from __future__ import annotations

from functools import lru_cache
from threading import Lock
from types import SimpleNamespace
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.sets.family import Family
from sage.structure.element import Element
from sage.structure.parent import Parent

from ...core._budget import require_bytes
from ...core.geometry.bundles._bott import WeightMultiplicities, by_letter
from ...core.weyl._weyl_group import WeylGroup
from .._ring_data import HasRingData
from ._weights import in_sages_order, sage_cartan_type

_BYTES_PER_SQUARED_RANK = 80  # for a reduced word of the longest element
_CONSTRUCTION = Lock()  # Sage's caches of types and rings are not safe for threads


def _opposition(word: tuple[int, ...], group: WeylGroup) -> dict[int, int]:
    """Return the diagram automorphism -w0, where ``word`` is a reduced word of w0."""
    # Apply w0 to the sum of i * omega_i. The coefficients are distinct, so they give -w0.
    # The weight changes in place, since ``group.reflected`` would copy it for each letter of w0.
    weight = {letter: group.node(letter) for letter in group.letters}
    roots = {letter: group.root_labels(letter) for letter in group.letters}
    for letter in word:
        pairing = weight[letter]
        for other, entry in roots[letter].items():
            weight[other] -= pairing * entry
    return {group.node(letter): -weight[letter] for letter in sorted(weight, key=group.node)}


@lru_cache(maxsize=16)
def _character_ring(cartan_type: Any, group: WeylGroup) -> Parent:
    """Return Sage's own ring ``WeylCharacterRing(cartan_type, style="coroots")``.

    While it is constructed, the ambient space has a stand-in for its Weyl group, which knows only a
    reduced word of the longest element.
    """
    from sage.combinat.root_system.weyl_characters import WeylCharacterRing

    word = group.reduced_word(group.longest())
    if cartan_type.is_irreducible():
        cartan_type.opposition_automorphism.set_cache(Family(_opposition(word, group)))
    longest = SimpleNamespace(reduced_word=lambda: list(map(group.node, word)))
    space = cartan_type.root_system().ambient_space()
    try:
        space.weyl_group = lambda: SimpleNamespace(long_element=lambda: longest)
        return WeylCharacterRing(cartan_type, style="coroots")
    finally:
        vars(space).pop("weyl_group", None)


def in_character_ring(highest_weights: WeightMultiplicities, ring: HasRingData) -> Element:
    """Return a sum of irreducible representations, in Sage's ``WeylCharacterRing``.

    INPUT:

    - ``highest_weights`` -- the multiplicity of each highest weight
    - ``ring`` -- a ring of Schubert classes of finite rank, which gives the group
    """
    group, rank = ring._data.group, ring._data.require_rank("a representation")
    require_bytes(_BYTES_PER_SQUARED_RANK * rank**2, "Sage's ring of characters")
    weights = (
        (in_sages_order(by_letter(x, group), group), k) for x, k in highest_weights.items() if k
    )
    with _CONSTRUCTION:
        characters = _character_ring(sage_cartan_type(ring), group)
        return characters.sum(ZZ(k) * characters(tuple(map(ZZ, labels))) for labels, k in weights)
