"""Flag varieties G/P, and the indices of their Schubert classes.

This package and the packages beside it use the following notation and terms.

- A *letter* is the index of a simple reflection, or that reflection itself. The *marked* letters of
  G/P are the letters that are not in the Weyl group W_P of P.
- X_w is the Schubert class of codimension length(w), where w is the shortest element of its coset
  w W_P. "The class w" means X_w, and "the point w" is the fixed point of the torus that w indexes.
- K-theory has a parameter beta. At beta = -1 the class X_w is the structure sheaf of a Schubert
  variety, and beta = 0 gives cohomology. The code computes at beta = 1, where X_w stands for
  (-1)^length(w) times that structure sheaf.
- "With a torus" means equivariant, and "without a torus" means not equivariant.
- For a reduced word s_1 ... s_n of w, the j-th letter *inverts* the root s_1 ... s_(j-1)(alpha_j),
  where alpha_j is the simple root of s_j. The roots that w inverts are these n roots, which are the
  positive roots that w^(-1) makes negative.
- A group *of one rank* is a finite Weyl group. A group *of all ranks* is the union of the Weyl
  groups of one classical type, and its ``rank`` is None.
- A *packed monomial* is a Laurent monomial that is stored as one integer, so that a product of
  monomials is a sum of integers. See ``core/arithmetic/_packed_monomials.py``.
- A ``Budget`` holds a computation to the ``limits`` on memory and size. To *refuse* a computation
  is to raise a ``LimitError``.
"""
