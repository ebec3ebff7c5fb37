# What the compiled loops ask of a Cartan type. The class in _cartan.py says what each means.

cdef struct Family:
    bint has_signs
    bint has_even_signs
    bint has_short_root
    bint has_long_root


cdef inline int read_family(Family* family, cartan) except -1:
    family.has_signs, family.has_even_signs = cartan.has_signs, cartan.has_even_signs
    family.has_short_root, family.has_long_root = cartan.has_short_root, cartan.has_long_root
    return 0
