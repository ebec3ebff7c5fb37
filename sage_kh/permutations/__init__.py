"""Signed permutations, which form the Weyl groups of types B, C and D, with words and heaps."""

from .._framework.features import start_sage as _start_sage

_start_sage()
