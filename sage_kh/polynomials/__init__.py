"""Grothendieck polynomials, pipe dreams and excited diagrams."""

from .._framework.features import start_sage as _start_sage

_start_sage()
