"""Start Sage's Jupyter kernel, on a whole Sage or on the parts of passagemath that sage_kh uses."""

import runpy
import sys
from importlib import import_module
from importlib.util import find_spec

if find_spec("sage.all_cmdline") is None:
    # The kernel takes its global names from a module that only a whole Sage has.
    names = import_module("passagemath_combinat")
    for part in ("passagemath_plot", "passagemath_repl"):
        vars(names).update({k: v for k, v in vars(import_module(part)).items() if k[0] != "_"})
    sys.modules["sage.repl.ipython_kernel.all_jupyter"] = names

runpy.run_module("sage.repl.ipython_kernel", run_name="__main__")
