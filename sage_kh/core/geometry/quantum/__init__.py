"""Quantum products of every flag variety, at beta = 1.

The entry points are ``_quantum_product`` and ``_invariants``. The docstring of the package
``varieties`` defines the notation and the terms that are used here.
"""
