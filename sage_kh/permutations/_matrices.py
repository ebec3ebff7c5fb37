"""The matrix of a signed permutation in Sage's Weyl group, and the hash of that matrix."""

from __future__ import annotations

from functools import cache

from sage.matrix.constructor import matrix
from sage.matrix.matrix0 import Matrix
from sage.rings.rational_field import QQ

from ..core.permutations._signed import OneLine

_TABULATED_RANK = 32


def _matrix(n: int, entries: dict[int, int], sparse: bool) -> Matrix:
    signs = {(n - abs(value), n - i): 1 if value > 0 else -1 for i, value in entries.items()}
    result = matrix(QQ, n, n, signs, sparse=sparse)
    result.set_immutable()
    return result


def as_matrix(w: OneLine, sparse: bool) -> Matrix:
    return _matrix(len(w), dict(enumerate(w, 1)), sparse)


@cache
class _Shares(dict[tuple[int, int], int]):
    """For one rank, the hash of the matrix that has one entry of a one-line form."""

    def __init__(self, n: int) -> None:
        self._n = n

    def __missing__(self, entry: tuple[int, int]) -> int:
        return self.setdefault(entry, hash(_matrix(self._n, dict([entry]), True)))


def matrix_hash(w: OneLine) -> int:
    """Sage's hash is a sum over the entries, so most elements never need their matrix."""
    if len(w) > _TABULATED_RANK:
        return hash(as_matrix(w, True))
    return (sum(map(_Shares(len(w)).__getitem__, enumerate(w, 1))) + 2**63) % 2**64 - 2**63
