"""Grothendieck polynomials, pipe dreams and excited diagrams."""
