"""
The categories of the rings of Schubert classes, which supply the product and the division.

``SchubertAlgebras`` contains every such ring. Its subcategories are ``QuantumBases``, for the
quantum product, and ``SchubertBases``, for the classical product. The latter has the subcategories
``FiniteBases``, for one rank, and ``StableClasses``, for all ranks at once. Pickles name
categories.
"""
