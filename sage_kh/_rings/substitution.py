"""Values for the variables of an element, which move it to another ring."""

from __future__ import annotations

from typing import Any

from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Element, get_coercion_model
from sage.structure.parent import Parent

from .._text.reading import shown
from .construction import has_functions
from .scalars.maps import Images, convert, substituted
from .scalars.operations import occurring
from .scalars.towers import variable, variable_name


def read_values(in_dict: Any, keywords: dict[str, Any]) -> dict[str, Any]:
    """The arguments of ``subs``, by the names of the variables. A keyword comes first."""
    values = dict(keywords)
    for key, value in (in_dict or {}).items():
        name = key if isinstance(key, str) else variable_name(py_scalar_to_element(key))
        if not name:
            raise ValueError(f"only a variable takes a value, and {shown(key)} is none")
        values.setdefault(name, value)
    return {name: py_scalar_to_element(value) for name, value in values.items()}


def substitute(f: Element, values: dict[str, Any]) -> Element:
    """As in Sage, a name that is neither a variable nor a parameter is passed over."""
    algebra = f.parent()
    values = algebra._with_own_names(values)
    images = {x: c for x, c in values.items() if variable(f.base_ring(), x) is not None}
    wanted = {x: c for x, c in values.items() if x in algebra._parameters and x not in images}
    if not all(isinstance(c, Element) for c in (images | wanted).values()):
        raise TypeError(f"the values must be elements of rings, not {shown(values)}")

    if any(has_functions(c.parent()) for c in images.values()):
        f = _with_functions(f, images)
    elif images:
        f = _with_scalars(f, images)
    return _with_parameters(f, wanted) if wanted else f


def _with_parameters(f: Element, wanted: Images) -> Element:
    """Give values to parameters, whatever their variables are called, or refuse."""
    algebra = f.parent()
    # A ring that became classical, or lost its torus, no longer has those parameters.
    wanted = {x: c for x, c in wanted.items() if x in algebra._parameters}
    if any(has_functions(c.parent()) for c in wanted.values()):
        raise TypeError(f"a parameter of {algebra} must stay a scalar")
    images = {}
    for x, value in wanted.items():
        own = algebra._parameters[x]
        if name := variable_name(own):
            images[name] = value
        elif own != value:
            raise ValueError(f"{x} is {own} already, so it cannot become {value}")
    return _with_scalars(f, images) if images else f


def _with_scalars(f: Element, images: Images) -> Element:
    """Carry the coefficients and the parameters to the ring in which the values lie."""
    ring = substituted(f.base_ring(), images)
    try:
        return f._mapped(f.parent()._over(ring, images), images)
    except ArithmeticError:  # the value of a variable that was a unit may be none
        return f._mapped(f.parent()._over(ring.fraction_field(), images), images)


def _with_functions(f: Element, images: Images) -> Element:
    """Where some values are functions or classes, multiply each term out."""
    functions = {x: g for x, g in images.items() if has_functions(g.parent())}
    if any(functions.keys() & occurring(c) for c in f.parent()._parameters.values()):
        raise TypeError(f"a parameter of {f.parent()} must stay a scalar")
    # A function's variable leaves the scalars, which gain the function's own.
    scalars = {x: g.base_ring().zero() if x in functions else g for x, g in images.items()}
    algebra: Parent = f.parent()._over(substituted(f.base_ring(), scalars), scalars)
    target = get_coercion_model().common_parent(algebra, *functions.values())
    return target.sum(convert(c, target, images) * algebra.term(a) for a, c in f)
