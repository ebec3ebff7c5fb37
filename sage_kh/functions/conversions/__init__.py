"""Conversions between our symmetric functions and the finite ones of Sage, or polynomials."""
