"""Symmetric functions with infinitely many terms, such as GQ in the monomial basis."""
