"""The constants of the format in ``terms.pxd``, for Python.

``MODULUS`` is the prime 2^61 - 1 of the fingerprints, ``LARGEST_RANK`` is the largest rank of a
sweep, and an exact term is ``shape << SHAPE_SHIFT | count``.
"""

MODULUS = PRIME
LARGEST_RANK = MAX_SWEEP_RANK
SHAPE_SHIFT = COUNT_BITS
