"""Weyl groups, their root systems and their Dynkin diagrams."""
