"""The base ring with its parameter beta, and moving coefficients between two of them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from sage.categories.rings import Rings
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.coerce import py_scalar_to_element


def read_ring(base_ring: Any, beta: Any) -> tuple[Any, Any]:
    beta = py_scalar_to_element(beta)
    if base_ring is None:
        base_ring = beta.parent() if hasattr(beta, "parent") else ZZ
    if base_ring not in Rings() or not base_ring.is_commutative():
        raise TypeError(f"the base ring must be a commutative ring, not {base_ring}")
    if beta is not None:
        try:
            return base_ring, base_ring(beta)
        except (TypeError, ValueError, ArithmeticError) as error:
            raise ValueError(f"beta = {beta!r} is not in {base_ring}") from error
    if not has_variable(base_ring, "beta"):
        base_ring = PolynomialRing(base_ring, "beta")
    return base_ring, base_ring("beta")


def has_variable(ring: Any, name: str) -> bool:
    try:
        if name in ring.variable_names():
            return True
    except ValueError:
        pass  # the ring has no variables
    return ring.base_ring() is not ring and has_variable(ring.base_ring(), name)


def is_variable(beta: Any) -> bool:
    return isinstance(beta, Polynomial) and beta.is_gen()


def substitution(beta: Any, value: Any) -> Callable[[Any], Any] | None:
    """The map on coefficients that sends the variable beta to a value, if beta is one."""
    ring = beta.parent()
    if is_variable(beta):
        target = value.parent()
        return lambda c: target.sum(target(a) * value**k for k, a in c.dict().items())
    if hasattr(beta, "is_symbol"):
        is_generator = beta.is_symbol()
    else:
        is_generator = (
            hasattr(beta, "subs") and beta in ring.gens() and beta not in ring.base_ring()
        )
    return (lambda c: c.subs({beta: value})) if is_generator else None


def coefficient_map(beta: Any, target_beta: Any) -> Callable[[Any], Any]:
    """Convert coefficients so that beta goes to the target's beta."""
    target = target_beta.parent()
    substitute = substitution(beta, target_beta)
    if substitute:
        return lambda c: target(substitute(c))
    if target(beta) != target_beta:
        raise ValueError(f"beta is {beta} already, so it cannot become {target_beta}")
    return target


def exact_quotient(value: Any, divisor: int) -> Any | None:
    """Divide by a power of 2, or return None if the ring has no such quotient."""
    ring = value.parent()
    if divisor > 1 and ring.characteristic() and ring.characteristic() % 2 == 0:
        raise ValueError("expansions in GQ divide by 2, so they need odd or zero characteristic")
    try:
        if ring.characteristic():
            return value * ring(ZZ(divisor).inverse_mod(ring.characteristic()))
        return ring(value / ZZ(divisor))
    except (TypeError, ValueError, ArithmeticError):
        return None
