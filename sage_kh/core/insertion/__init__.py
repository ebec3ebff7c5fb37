"""Kraśkiewicz–Hecke insertion, and orthogonal and symplectic Hecke insertion."""
