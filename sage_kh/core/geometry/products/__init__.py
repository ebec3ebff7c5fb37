"""The classical product of Schubert classes, with one method in each module named ``_by_...``.

The entry point is ``_multiply_classes``. The docstring of the package ``varieties`` defines the
notation and the terms that are used here.
"""
