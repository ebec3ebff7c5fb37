"""Checks of a user's own conjectures, with the machinery of the sweeps."""

from .._framework.features import start_sage as _start_sage

_start_sage()
