"""What all algebras of the package share: bases, scalars, elimination, ideals and tensors.

Each algebra is a free module over a commutative ring of scalars, and its structure constants depend
on a scalar beta. ``basis.py`` and ``element.py`` have the classes of the algebras and of their
elements, and ``algebras.py`` has their category.
"""

from .._framework.features import start_sage as _start_sage

_start_sage()
