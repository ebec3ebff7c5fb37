"""Importing the package changes nothing for Sage's own objects."""

import inspect
import subprocess
import sys
from pathlib import Path

import pytest
from sage.misc.sageinspect import sage_getargspec

from sage_kh._framework.patches import WRAPPED

pytestmark = pytest.mark.touches_sage

every_patch = pytest.mark.parametrize(
    "cls, name, original", WRAPPED, ids=[f"{cls.__name__}.{name}" for cls, name, _ in WRAPPED]
)


@every_patch
def test_a_wrapper_looks_like_sages_method(cls, name, original):
    wrapper = getattr(cls, name)
    assert wrapper is not original
    assert wrapper.__doc__ == original.__doc__ and wrapper.__name__ == original.__name__
    if inspect.isfunction(original):  # a compiled one may have no signature to read
        assert inspect.signature(wrapper) == inspect.signature(original)
        assert sage_getargspec(wrapper)[:4] == sage_getargspec(original)[:4]


@every_patch
def test_the_manual_lists_it(cls, name, original):
    assert f"``{name}``" in (Path(__file__).parents[2] / "doc/architecture.rst").read_text()


# It prints the result of each call, or its error. With an argument, it first loads the package.
SESSION = """
import sys
from sage_kh._framework.features import start_sage
start_sage()
if sys.argv[1:]:
    from sage_kh import *
assert ("sage_kh._framework.patches" in sys.modules) == bool(sys.argv[1:])
top = "passagemath_combinat" if "passagemath_combinat" in sys.modules else "sage.all"
exec(f"from {top} import *")

class Stranger:
    one_line = _coercion_into = _conversion_into = _as_tensor_factor = _plethysm_inside = None
    def __eq__(self, other):
        return True

W, Sym, X = WeylGroup("C2"), SymmetricFunctions(QQ), SchubertPolynomialRing(ZZ)
s, p, w = Sym.s(), Sym.p(), W.simple_reflection(1)
M = CombinatorialFreeModule(QQ, [2, 1])
for call in [
    "tensor(args=[s[1], s[2]])", "tensor(x for x in [s, p])", "tensor([])", "tensor([s[1], 2])",
    "type(tensor([s[1], s[2]])).__mro__", "s[2].coproduct()[(1,), (1,)]",
    "w == w", "w != w * w", "w == Stranger()", "w.__eq__(1)", "w.bruhat_le(W.long_element())",
    "len(set(W))", "W.has_coerce_map_from(Stranger)", "W(w.matrix())", "W(Stranger())",
    "SignedPermutations(3)(SignedPermutations(2).an_element())",
    "SignedPermutations(3).coerce_map_from(Permutations(3))",
    "s[2].plethysm(x=p[2], exclude=[])", "s[2](s[1, 1])", "s[2].plethysm(Stranger())",
    "s.coerce_map_from(p)", "s.convert_map_from(ZZ)", "s._coerce_map_from_(R=QQ)", "s(Stranger())",
    "X([2, 1]) * 2", "X.has_coerce_map_from(s)", "LazySymmetricFunctions(s)(p[2])",
    "M.module_morphism(lambda i: i * M.monomial(1), codomain=M).matrix(side='right')",
]:
    try:
        print(call, repr(eval(call)))
    except Exception as error:
        print(call, type(error).__name__)
"""


def test_sages_results_are_the_same_with_and_without_the_package():
    without, with_it = (
        subprocess.check_output([sys.executable, "-c", SESSION, *extra], text=True).splitlines()
        for extra in ([], ["load"])
    )
    assert without == with_it
    assert without[0].endswith("s[1] # s[2]") and "w == Stranger() False" in without
