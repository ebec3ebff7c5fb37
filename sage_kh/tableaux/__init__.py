"""Shifted tableaux: decomposition, increasing and set-valued tableaux, and their pictures."""

from .._framework.features import start_sage as _start_sage

_start_sage()
