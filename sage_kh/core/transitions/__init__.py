"""Products of Schubert classes by Monk's rule and the transition recurrence, in types A to D.

The section "Transitions" of ``doc/geometry_algorithms.rst`` states the formulas. Each of four
modules builds on the one before it:

- ``_bruhat_graph`` numbers the elements of the Weyl group, and finds their covers.
- ``_monk`` multiplies a sum of Schubert classes by one variable, by Monk's rule.
- ``_recurrence`` runs the transitions of one factor of a product on the other factor.
- ``_products`` chooses the factor whose transitions are run.

Two more modules use them: ``_horner`` expands a polynomial in Schubert classes, and
``_grothendieck`` finds the polynomial of a permutation.
"""
