"""The constants of the kernels, for Python."""

MODULUS = PRIME
LARGEST_RANK = MAX_SWEEP_RANK
SHAPE_SHIFT = COUNT_BITS
