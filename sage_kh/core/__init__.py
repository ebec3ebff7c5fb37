"""Algorithms on tuples and integers. Nothing here imports Sage."""

from importlib.util import find_spec as _find_spec

if _find_spec(f"{__name__}.functions._transition_frontier") is None:
    raise ImportError(
        f"{__path__[0]} has not been compiled. If sage_kh is installed, its source folder hides "
        "it: start from another folder. To work in the source, run `pip install -e .` there"
    )
