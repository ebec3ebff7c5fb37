"""Checks of the conjectures of arXiv:2503.16641, and of some related conjectures.

``verify`` has the public functions. ``_sweep`` checks the main conjecture on a whole group, and
``_statements`` and ``_quantum_signs`` check one case at a time. Each of the three builds a job for
``sage_kh.jobs`` to run. Nothing here imports Sage.
"""
