"""The restrictions of Schubert classes to the fixed points of the torus.

The docstring of the package ``varieties`` defines the notation and the terms that are used here.
"""
