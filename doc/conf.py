"""Sphinx settings."""

import inspect
from typing import Any

import sage_kh

project = "sage_kh"
author = "The sage_kh developers"
copyright = f"{author}, under GPL-2.0-or-later"
release = sage_kh.__version__

extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax"]
exclude_patterns = ["_build"]
default_role = "math"
html_theme = "nature"
toc_object_entries = False
add_module_names = False
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_inherit_docstrings = False


def public_signature(_app: Any, what: str, _name: str, value: Any, *_: Any) -> Any:
    """Sage's classes take their arguments through a class call, not through ``__init__``."""
    if what != "class":
        return None
    call = vars(value).get("__classcall_private__") or getattr(value, "__classcall__", None)
    if call is None or not call.__module__.startswith("sage_kh"):
        return None
    parameters = list(inspect.signature(call).parameters.values())[1:]
    return str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters])), None


def skip_inherited(_app: Any, _what: str, name: str, value: Any, skip: bool, _options: Any) -> bool:
    """Of the inherited members, keep those that this package defines."""
    module = getattr(getattr(value, "fget", value), "__module__", None) or ""
    return skip or name == "Element" or not module.startswith("sage_kh")


def title_modules(
    _app: Any, what: str, _name: str, _value: Any, _options: Any, lines: list
) -> None:
    """As in Sage, the first line of a module's docstring is its title."""
    if what == "module":
        lines.insert(1, "-" * len(lines[0]))


def setup(app: Any) -> None:
    app.connect("autodoc-skip-member", skip_inherited)
    app.connect("autodoc-process-docstring", title_modules)
    app.connect("autodoc-process-signature", public_signature)
