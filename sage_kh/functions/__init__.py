"""The rings of G, GP and GQ functions and of their duals, and the K-Stanley functions."""

from .._framework.features import start_sage as _start_sage

_start_sage()
