"""Other bases of the K-theory ring, expanded in Schubert classes.

The docstring of the package ``varieties`` defines the notation and the terms that are used here.
"""
