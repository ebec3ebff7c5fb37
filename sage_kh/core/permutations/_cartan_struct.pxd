# The attributes of a ``Cartan`` of _cartan.py, for compiled loops. Each says that the type is:

cdef struct CartanFlags:
    bint has_signs  # B, C or D
    bint has_even_signs  # D
    bint has_short_root  # B
    bint has_long_root  # C


cdef inline int read_cartan_flags(CartanFlags* family, cartan) except -1:
    family.has_signs, family.has_even_signs = cartan.has_signs, cartan.has_even_signs
    family.has_short_root, family.has_long_root = cartan.has_short_root, cartan.has_long_root
    return 0
