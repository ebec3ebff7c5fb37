"""Pattern avoidance, and the families of signed permutations of [AHHP2025], sections 2 and 3.

- The *Grassmannian* element w(lambda) of a strict partition is the increasing one whose negative
  entries are the -lambda_i.
- A *vexillary* element has a Stanley function with one term, and avoids 18 patterns [BL1998].
- A *fully commutative* element has reduced words that differ only by commutations.
- A *top* element is the product of the contents of a skew shifted shape, row by row.

For top elements, Theorem 1.5 of [AHHP2025] gives the K-Stanley function:

    w(lambda/mu) = w(mu) w(lambda)^(-1),        G^C_{w(lambda/mu)} = GQ_{lambda/mu}.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

from ..limits import limits
from ._cartan import C, Cartan
from ._shapes import Shape, check_trapezoid, shifted_copy
from ._signed import OneLine, inverse, multiply, trimmed, without_gaps

# The patterns that vexillary elements avoid [BL1998], and those that top elements avoid.
VEXILLARY_PATTERNS = (
    (-1, 3, 2), (-2, 3, 1), (3, -1, 2), (3, 2, 1), (-3, 2, 1), (3, 2, -1), (-3, 2, -1),
    (2, 1, 4, 3), (2, -3, 4, -1), (-2, -3, 4, -1), (2, 4, 1, 3), (3, 1, 4, 2),
    (3, -4, 1, -2), (-3, -4, 1, -2), (3, -4, -1, -2), (-3, -4, -1, -2),
    (-4, 1, -2, 3), (-4, -1, -2, 3),
)  # fmt: skip
TOP_PATTERNS = ((-1, -2), (1, -2), (-3, 2, -1), (-3, 2, 1), (3, 2, -1), (3, 2, 1))


def has_pattern(w: Sequence[int], pattern: Sequence[int]) -> bool:
    """Return whether some entries of w have the signs of a pattern, and its order of absolute
    values.

    The search backtracks over the positions of those entries.
    """
    chosen: list[int] = []  # positions in w
    start = 0
    while len(chosen) < len(pattern):
        wanted = pattern[len(chosen)]
        # Leave room for the pattern's values between this one and each one chosen.
        low = abs(wanted)
        high = len(w) - len(pattern) + abs(wanted)
        for position, value in zip(chosen, pattern):
            gap = abs(wanted) - abs(value)
            if gap > 0:
                low = max(low, abs(w[position]) + gap)
            else:
                high = min(high, abs(w[position]) + gap)
        if wanted < 0:
            low, high = -high, -low
        end = len(w) - len(pattern) + len(chosen) + 1
        found = next((i for i in range(start, end) if low <= w[i] <= high), None)
        if found is not None:
            chosen.append(found)
            start = found + 1
        elif chosen:
            start = chosen.pop() + 1
        else:
            return False
    return True


def first_pattern(w: Sequence[int], patterns: Sequence[OneLine]) -> OneLine | None:
    """Return the first of the patterns that w contains, or None if it avoids them all."""
    return next((pattern for pattern in patterns if has_pattern(w, pattern)), None)


def vexillary_obstruction(w: Sequence[int]) -> OneLine | None:
    """Return a pattern in w that vexillary elements avoid, or None if w is vexillary."""
    return first_pattern(without_gaps(w), VEXILLARY_PATTERNS)


def is_fully_commutative(w: Sequence[int], cartan: Cartan) -> bool:
    """Return whether w is fully commutative in the type ``cartan``, by Stembridge's patterns.

    No entries a, b, c, in this order, may have |a| > b > c or -b > |a| > c. Outside type D, the
    pattern [-1, -2] is forbidden too.
    """
    w = without_gaps(w)
    for j, b in enumerate(w):
        c = min(w[j + 1 :], default=len(w) + 1)
        if any(abs(a) > b > c or -b > abs(a) > c for a in w[:j]):
            return False
        if not cartan.has_even_signs and any(b < a < 0 for a in w[:j]):
            return False
    return True


def skew_witness(v: Sequence[int], k: int | None = None) -> tuple[int, OneLine, OneLine] | None:
    """Return (k, u, w) with u and w = v u both k-Grassmannian and l(w) = l(v) + l(u), or None.

    Such a u sorts the values -n, ..., n into three increasing blocks, and each inversion of v must
    lead from a block to a later one. So the block of a value is forced by whether the value starts
    an inversion, and whether it ends one.

    INPUT:

    - ``v`` -- a signed permutation
    - ``k`` -- the only descent that u and w may have; by default the least possible one
    """
    values = [*range(-len(v), 0), *range(1, len(v) + 1)]
    images = [*(-value for value in reversed(v)), *v]
    largest_so_far = accumulate(images, max)
    least_from_here = reversed(list(accumulate(reversed(images), min)))
    middle, right = [], []
    for value, image, largest, least in zip(values, images, largest_so_far, least_from_here):
        if largest > image > least:
            middle.append((value, image))
        elif largest > image or (image == least and value > 0):
            right.append(value)
    first = [value for value, _ in middle if value > 0]
    k = len(first) if k is None else k
    if k < len(first) or any(a > b for (_, a), (_, b) in zip(middle, middle[1:])):
        return None
    limits._check("rank", len(v) + k - len(first), "the rank of the witnesses")
    u = (*first, *range(len(v) + 1, len(v) + 1 + k - len(first)), *right)
    return k, u, multiply(v, u)


def negative_parts(w: Sequence[int]) -> Shape:
    """Return the absolute values of the negative entries of w, from left to right."""
    return tuple(-value for value in w if value < 0)


def skew_shape(w: Sequence[int]) -> tuple[Shape, Shape]:
    """Return (lambda, mu) with w = w(lambda/mu). Raise a ``ValueError`` if w is not top."""
    witness = skew_witness(inverse(w), 0)
    if witness is None:
        pattern = first_pattern(w, TOP_PATTERNS) or ()
        raise ValueError(f"{list(w)} is not top: it has the pattern {list(pattern)}")
    return negative_parts(witness[2]), negative_parts(witness[1])


def grassmannian(shape: Shape) -> OneLine:
    """Return w(shape), the increasing element whose negative entries are the negated parts."""
    limits._check("rank", max(shape, default=0), "the rank that this shape needs")
    others = sorted(set(range(1, max(shape, default=0))) - set(shape))
    return (*(-part for part in shape), *others)


def part_offset(k: int, cartan: Cartan) -> int:
    """Return d such that a negative entry -a gives the part a + d of a k-strict partition."""
    return k - 1 if cartan.has_even_signs else k


def k_grassmannian(shape: Shape, k: int, cartan: Cartan) -> OneLine:
    """Return the element of a k-strict partition. It has no descent other than k.

    Each part above k gives a negative entry. Each other part is the number of the first k entries
    that are larger than one later entry.

    INPUT:

    - ``shape`` -- a k-strict partition. In type D, a final 0 negates the first entry
    - ``k`` -- a positive integer
    - ``cartan`` -- the type, B, C or D
    """
    offset = part_offset(k, cartan)
    negative = [part - offset for part in shape if part > k]
    small = [part for part in shape if 0 < part <= k]
    rest = sorted({*range(1, max([0, *negative]) + k + len(shape) + 1)} - {*negative})
    tail = [rest[i + k - part] for i, part in enumerate(small)]
    others = [value for value in rest if value not in tail]
    entries = [*others[:k], *(-value for value in negative), *tail, *others[k:]]
    if shape and not shape[-1]:
        entries[0] = -entries[0]
    return trimmed(cartan.with_allowed_signs(entries))


def k_skew_element(outer: Shape, inner: Shape, k: int) -> OneLine:
    """Return u w^(-1), where w and u are the elements of the k-strict shapes ``outer`` and
    ``inner``.

    Raise a ``ValueError`` unless its length is the number of cells of the skew shape [Tam2023].
    """
    w, u = (k_grassmannian(shape, k, C) for shape in (outer, inner))
    v = multiply(u, inverse(w))
    if C.length(v) != sum(outer) - sum(inner):
        raise ValueError(
            f"{list(outer)} and {list(inner)} are not compatible for k = {k}: the element of the "
            "inner shape is no right factor of that of the outer"
        )
    return v


def skew_element(outer: Shape, inner: Shape) -> OneLine:
    """Return the top element w(outer/inner) of a skew shifted shape."""
    return multiply(grassmannian(inner), inverse(grassmannian(outer)))


def rectangle_element(a: int, b: int, k: int) -> OneLine:
    """Return the permutation w(a, b, k) of Corollary 3.6 of [AHHP2025].

    It fixes 1, ..., k, and exchanges the next two blocks, of a and b values.
    """
    limits._check("rank", a + b + k, "the rank")
    return (*range(1, k + 1), *range(a + k + 1, a + b + k + 1), *range(k + 1, a + k + 1))


def product_element(shape: Shape, partition: Shape) -> OneLine:
    """Return an element w with G^C_w = GQ_shape GS_partition (Corollary 3.13 of [AHHP2025])."""
    outer, inner = shifted_copy(partition, max(shape, default=0) + 1)
    return multiply(grassmannian(shape), skew_element(outer, inner))


def trapezoid_element(shape: Shape, a: int, b: int) -> OneLine:
    """Return an element w with G^C_w = GQ_shape GQ_tau, where tau is ``trapezoid(a, b)``."""
    check_trapezoid(a, b)
    return multiply(grassmannian(shape), rectangle_element(a, b, max(shape, default=0)))
