"""Grothendieck polynomials, and the K-theory of flag varieties and Grassmannians."""

from .._framework.features import start_sage as _start_sage

_start_sage()
