"""GQ, GP, K-Stanley and multipeak functions."""

from .._framework.features import start_sage as _start_sage

_start_sage()
