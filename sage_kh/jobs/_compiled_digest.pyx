"""The SHA-256 digest of the Cython sources from which the package was compiled."""

cdef extern from *:
    const char* KH_COMPILED_FROM  # setup.py defines it

COMPILED_FROM = KH_COMPILED_FROM.decode("ascii")
