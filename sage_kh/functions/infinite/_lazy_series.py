r"""Subclasses of Sage's lazy series that can be saved and never compare wrongly.

Two series `f = \sum_d f_d` and `g = \sum_d g_d` are equal if `f_d = g_d` in every degree d, which
no finite computation of terms can show. Sage calls two series unequal whenever it cannot prove them
equal. And its series hold closures, which cannot be saved.

Each series here keeps the call that made it, and a pickle holds that call. A comparison says
"equal" if the calls are equal, "unequal" if it finds a degree where the terms differ, and otherwise
raises an error.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import Any

from sage.data_structures import stream as streams
from sage.rings import lazy_series, lazy_series_ring
from sage.rings.infinity import Infinity
from sage.rings.lazy_series import LazyModuleElement
from sage.structure.element import Element
from sage.structure.richcmp import op_EQ, op_NE

from ..._framework.forwarding import forward
from ...core._budget import checked, within_budget
from ..conversions._function_classes import KTheoreticFunction, class_in_sage
from ._calls import Call, RecordsItsCall, are_same
from ._components import _Components

LazyPowerSeries: Any = class_in_sage(lazy_series, "LazyPowerSeries")
LazyPowerSeriesRing: Any = class_in_sage(lazy_series_ring, "LazyPowerSeriesRing")

# Sage's methods that make a series from others. Not every version of Sage has them all.
_OPERATIONS = """__call__ __invert__ __pow__ _acted_upon_ _add_ _div_ _floordiv_ _mul_ _neg_ _sub_
    arcsin arcsinh arctan arctanh arithmetic_product compose compositional_inverse cos cosh
    derivative derivative_with_respect_to_p1 dilog euler exp functorial_composition hypergeometric
    integral jacobi_theta legendre_transform log map_coefficients plethysm
    plethystic_inverse polylog q_pochhammer restrict revert sec sech sin sinh sqrt suspension tan
    tanh"""
# Sage's methods that compute many terms of a series.
_EVALUATIONS = "polynomial symmetric_function truncate"


def _run(_earlier: list[Series], call: Call) -> Element:
    """Return the series that ``call`` makes. Pickles name this function, so it must stay here.

    The series in ``_earlier`` are only there to be unpickled first, which bounds the recursion.
    """
    return call.run()


def operation(name: str, series: Series, *arguments: Any, **options: Any) -> Any:
    """Return the result of Sage's method ``name`` of ``series``, with the call recorded in it."""
    result = getattr(super(Series, series), name)(*arguments, **options)
    if not isinstance(result, Series):
        return result
    call = Call(operation, (name, series, *arguments), tuple(sorted(options.items())))
    return result.parent()._from_stream(call, result._coeff_stream)


class SeriesRing:
    """The base class of the rings of series, whose constructors record the call of a series."""

    element_class: Any
    is_sparse: Callable[[], bool]

    def _from_stream(self, call: Call, stream: Any) -> Series:
        """Return the series whose terms are in Sage's ``stream``, and which ``call`` makes."""
        series = self.element_class(self, stream)
        series._call = call
        return series

    def _from_components(
        self, call: Call, component: Callable[[int], Any], valuation: int = 0
    ) -> Series:
        """Return the series that ``call`` makes, whose part of degree d is ``component(d)``.

        It has no term of degree below ``valuation``.
        """
        stream = streams.Stream_function(_Components(component, call), self.is_sparse(), valuation)
        return self._from_stream(call, stream)


class Series(RecordsItsCall, LazyModuleElement):
    """The base class of the symmetric series and the power series."""

    def __reduce__(self) -> Any:
        if self._call is None or self._is_finite():
            return self.parent().element_class, (self.parent(), self._coeff_stream)
        return _run, (self._first_operands(), self._call)

    def _first_operands(self) -> list[Series]:
        """Return the chain of left operands that made this series, earliest first.

        To take them in this order keeps a long sum from passing Python's limit on recursion.
        """
        chain = [self]
        while (call := chain[-1]._call) and call.function is operation:
            chain.append(call.arguments[1])
        return chain[:0:-1]

    def __copy__(self) -> Series:
        return self

    def _is_finite(self) -> bool:
        """Return whether this series is known to have only finitely many terms."""
        stream = self._coeff_stream
        is_exact = isinstance(stream, streams.Stream_exact) and not stream._constant
        return is_exact or isinstance(stream, streams.Stream_zero)

    @cached_property
    def _degree_bound(self) -> int:
        """Return a heuristic bound on the degrees of the finite sums that made this series."""
        if self._is_finite():
            return max(getattr(self._coeff_stream, "_degree", 0) - 1, 0)
        name, *operands = self._call.arguments if self._call else [None]
        sizes = list(map(_degree_bound_of, [name, *operands]))
        return sum(sizes) if isinstance(name, str) and name == "_mul_" else max(sizes)

    def _degrees_to_search(self) -> int:
        """Return how many degrees to compare: all that Sage prints, and two past the bound."""
        return max(int(self.parent().options["display_length"]), self._degree_bound + 3)

    def _is_same(self, other: Series) -> bool:
        """Return whether this series and ``other`` were made by equal calls or equal streams."""
        if self._coeff_stream is other._coeff_stream:
            return True
        if self._call and other._call and are_same(self._call, other._call):
            return True
        return self.parent() is other.parent() and self._coeff_stream == other._coeff_stream

    def _exactly_equals(self, other: Series) -> bool | None:
        """Return whether this series equals ``other``, or None if only their terms could tell."""
        if self._is_same(other):
            return True
        return False if self._is_finite() and other._is_finite() else None

    @within_budget("the comparison")
    def _richcmp_(self, other: Series, op: int) -> bool:
        """Return the result of ``==`` or ``!=``, or raise an error if it cannot be decided."""
        if op not in (op_EQ, op_NE):
            raise TypeError("series have no order")
        if (answer := self._exactly_equals(other)) is not None:
            return answer == (op == op_EQ)
        count = max(self._degrees_to_search(), other._degrees_to_search())
        if any(self[degree] != other[degree] for degree in checked(range(count))):
            return op == op_NE
        raise NotImplementedError(
            f"whether these infinite series are equal is undecided: they agree in all degrees "
            f"below {count}; call f.truncate(d) == g.truncate(d) to compare the degrees below d"
        )

    def __bool__(self) -> bool:
        return self._coeff_stream.is_uninitialized() or self != self.parent().zero()

    def _lowest_term(self) -> Element:
        """Return the first nonzero homogeneous component, or zero if the search finds none."""
        return next(filter(None, map(self.__getitem__, range(self._degrees_to_search()))), self[0])

    def __hash__(self) -> int:
        return hash(self._lowest_term())

    def valuation(self) -> Element:
        r"""
        Return the lowest degree of a term.

        EXAMPLES::

            sage: from sage_kh import *
            sage: GQFunctions()[2, 1].omega().valuation()  # needs recent_sage (optional in 9.5)
            3
        """
        return super().valuation() if self else Infinity


def _degree_bound_of(x: Any) -> int:
    """Return the degree bound of a series, the largest size of a shape of our function, or 0."""
    if isinstance(x, Series):
        return x._degree_bound
    return max(map(sum, x._terms()), default=0) if isinstance(x, KTheoreticFunction) else 0


@within_budget("the series")
def _evaluation(name: str, series: Series, *arguments: Any, **options: Any) -> Any:
    """Return the result of Sage's method ``name``, with one budget for all the terms it needs."""
    return getattr(super(Series, series), name)(*arguments, **options)


def wrap_sage_methods(cls: type, model: type) -> None:
    """Give ``cls`` the methods of Sage's class ``model`` that make series or compute many terms.

    A method that makes a series records its call, and one that computes terms runs in a budget.
    """
    for listed, call in (_OPERATIONS, operation), (_EVALUATIONS, _evaluation):
        names = [name for name in listed.split() if hasattr(model, name) and name not in vars(cls)]
        forward(cls, names, call, "Sage's ``{}``.", [model])


class PowerSeries(Series, LazyPowerSeries):
    """A lazy power series, which is a symmetric series in finitely many variables."""


wrap_sage_methods(PowerSeries, LazyPowerSeries)


class PowerSeriesRing(SeriesRing, LazyPowerSeriesRing):
    """The parent of the symmetric series in finitely many variables."""

    Element = PowerSeries
