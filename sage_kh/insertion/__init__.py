"""Kraśkiewicz–Hecke, orthogonal and symplectic insertion, with their inverses and traces."""

from .._framework.features import start_sage as _start_sage

_start_sage()
