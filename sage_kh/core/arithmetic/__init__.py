"""Integers, residues, linear combinations and Laurent polynomials, with their containers."""
