"""GQ, GP, K-Stanley and multipeak functions."""

import sys as _sys

from .._rings import algebras as _algebras
from .._rings import construction as _construction
from .._rings import ideals as _ideals

# Released pickles name classes of these modules by the places that they had in this folder. Sage's
# register_unpickle_override would come too late for a file that is loaded before any import.
_sys.modules[f"{__name__}._algebras"] = _algebras
_sys.modules[f"{__name__}._construction"] = _construction
_sys.modules[f"{__name__}._ideals"] = _ideals
