"""Grothendieck polynomials, and the words behind pipe dreams and excited diagrams."""
