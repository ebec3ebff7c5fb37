"""The methods for bundles, duals and cells against one another, and where each one wins.

Each call runs in a forked process, so it finds no table that an earlier call has made.
"""

import gc
import os
import signal
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from math import inf
from statistics import geometric_mean
from time import thread_time
from typing import Any

import sage_kh as kh
from sage_kh.core._budget import Budget
from sage_kh.core.geometry._method_choice import Method, ranked
from sage_kh.core.geometry.bases._cell_classes import CSM_METHODS, MOTIVIC_METHODS, SchubertCell
from sage_kh.core.geometry.bundles._bundle_classes import CLASS_METHODS, UntwistedCharacter
from sage_kh.core.geometry.bundles._chern import CHERN_METHODS, ChernTask
from sage_kh.core.geometry.bundles._riemann_roch import SchubertSum

PATIENCE = 2.0  # seconds of CPU time for one call
Methods = Sequence[Method[Any, Any]]
Inputs = Iterator[tuple[str, Methods, Any]]  # a description, the methods, and their task

BUNDLES = {
    "T": lambda X: X.tangent_bundle(),
    "Wedge^2(T)": lambda X: X.tangent_bundle().exterior_power(2),
    "Sym^4(T)": lambda X: X.tangent_bundle().symmetric_power(4),
    "psi^10(T)": lambda X: X.tangent_bundle().adams_operator(10),
    "S": lambda X: X.tautological_bundle(),
    "Q": lambda X: X.quotient_bundle(),
    "Sym^3(S^*)": lambda X: X.tautological_bundle().dual().symmetric_power(3),
    "Sym^20(S^*)": lambda X: X.tautological_bundle().dual().symmetric_power(20),
}
SPACES_WITH_BUNDLES = [
    ("Fl(1;3)", "T"),
    ("Fl(2;5)", "T"),
    ("Fl(2;12)", "Sym^20(S^*)"),
    ("Fl(3;9)", "Wedge^2(T)"),
    ("Fl(4;10)", "Sym^3(S^*)"),
    ("Fl(4;8)", "Sym^20(S^*)"),
    ("Fl(8;16)", "S"),
    ("Fl(7;14)", "Q"),
    ("Fl(1;101)", "T"),
    ("SL(6)/B", "T"),
    ("IF(5;10)", "T"),
    ("OF(2;13)", "Sym^3(S^*)"),
    ("SO(8)/B", "Wedge^2(T)"),
    ("G2/B", "T"),
    ("F4/P4", "Sym^4(T)"),
    ("E6/P1", "psi^10(T)"),
    ("E6/P1", "T"),
    ("E8/P8", "T"),
]
# Each space comes with the dimensions of some Schubert varieties in it.
SPACES_WITH_CLASSES = [
    ("Fl(1;3)", [1]),
    ("Fl(2;5)", [4]),
    ("Fl(4;9)", [3, 17]),
    ("Fl(2;16)", [26]),
    ("Fl(1;41)", [38]),
    ("Fl(1;151)", [149]),
    ("SL(5)/B", [8]),
    ("SL(8)/B", [0, 4]),
    ("IF(5;10)", [13]),
    ("OF(1;61)", [57]),
    ("SO(8)/B", [9]),
    ("G2/B", [5]),
    ("E6/P1", [13]),
    ("E8/B", [0, 3]),
]


def cpu_seconds(method: Method[Any, Any], task: Any) -> float:
    """Return the CPU time of one call, which is infinite if the call is refused or stopped."""
    reader, writer = os.pipe()
    if not (child := os.fork()):
        try:
            signal.signal(signal.SIGPROF, signal.SIG_DFL)  # the signal ends the process
            signal.setitimer(signal.ITIMER_PROF, PATIENCE)
            start = thread_time()  # the clock of the process is coarse while the timer runs
            with Budget("the method"):
                method.run(task)
            os.write(writer, str(thread_time() - start).encode())
        except kh.LimitError:
            os.write(writer, b"inf")
        finally:
            os._exit(0)
    os.close(writer)
    with open(reader) as pipe:
        report = pipe.read()
    _, status = os.waitpid(child, 0)
    if os.WIFSIGNALED(status) and os.WTERMSIG(status) == signal.SIGPROF:
        return inf
    if not report:
        raise SystemExit(f"the method {method.name!r} failed")
    return float(report)


def compare(title: str, inputs: Inputs) -> None:
    """Print the times on each input, and then the input on which each method leads by most.

    The first input is not timed. It only makes each method import what it needs.
    """
    print(title)
    _, methods, warm_up = next(inputs)
    for method in ranked(methods, warm_up):
        method.run(warm_up)
    gc.freeze()  # or a forked process would copy the pages of all objects as it collects garbage
    best_leads: dict[str, tuple[float, str]] = {}
    losses = []
    for where, methods, task in inputs:
        times = {method.name: cpu_seconds(method, task) for method in ranked(methods, task)}
        print(f"  {where}: " + ", ".join(f"{name} {time:.2g} s" for name, time in times.items()))
        chosen = next(iter(times))
        best, *others = sorted(times, key=times.__getitem__)
        if others and times[best] < inf:
            losses.append(min(times[chosen], PATIENCE) / times[best])
            lead = min(times[others[0]], PATIENCE) / times[best]
            best_leads[best] = max(best_leads.get(best, (0, "")), (lead, where))
    for method in methods:
        if method.name in best_leads:
            lead, where = best_leads[method.name]
            print(f"  => {method.name} is at least {lead:.3g} times as fast as any other: {where}")
        else:
            print(f"  => {method.name} beats no other method")
    print(f"  => chosen / best method: mean {geometric_mean(losses):.3g}, worst {max(losses):.3g}")


def classes_of_bundles() -> Inputs:
    """Yield the tasks for classes in K-theory. With a torus, there is no choice of a method."""
    for space, name in SPACES_WITH_BUNDLES:
        X = kh.FlagKTheory(space)
        character = BUNDLES[name](X)._characters.in_few_variables
        task = UntwistedCharacter(character, X._data.variety, X._data.variety.dimension)
        yield f"{name} on {space}", CLASS_METHODS, task


def chern_classes_of_bundles() -> Inputs:
    """Yield the tasks for c_2 in K-theory, for a high Chern class in cohomology, and others."""
    for space, name in SPACES_WITH_BUNDLES:
        X = kh.FlagKTheory(space)
        E, variety = BUNDLES[name](X), X._data.variety
        top = min(int(E.rank()), variety.dimension)
        for k, theory in [(2, "K-theory"), (top, "cohomology")]:
            task = ChernTask(E._characters, variety, range(k, k + 1), False, theory == "cohomology")
            yield f"c_{k} of {name} on {space}, in {theory}", CHERN_METHODS, task
    for space in ("Fl(3;7)", "G2/B"):
        X = kh.FlagKTheory(space, "characters")
        task = ChernTask(X.tangent_bundle()._characters, X._data.variety, range(2, 3), True, False)
        yield f"c_2 of T on {space}, with a torus", CHERN_METHODS, task


def schubert_varieties() -> Iterator[tuple[str, Any, Any]]:
    """Yield a description, a ring, and the Weyl group element of a Schubert variety."""
    for space, dimensions in SPACES_WITH_CLASSES:
        X = kh.FlagKTheory(space)
        for dimension in dimensions:
            codimension = X._data.variety.dimension - dimension
            level = X._data.variety.level(min(dimension, codimension))
            w = level[len(level) // 2]
            if dimension < codimension:
                w = X._data.variety.opposite(w)
            yield f"dimension {dimension} in {space}", X, w


def schubert_classes(methods_on: Callable[[Any], Methods]) -> Inputs:
    """Yield the tasks for a map of rings. With a torus, there is no choice of a method."""
    for where, X, w in schubert_varieties():
        yield where, methods_on(X), SchubertSum({w: 1}, X._data.variety)


def cells(methods: Methods) -> Inputs:
    """Yield the tasks for the classes of Schubert cells."""
    for where, X, w in schubert_varieties():
        yield where, methods, SchubertCell(w, X._data.variety, has_torus=False)
    variety = kh.FlagKTheory("Fl(2;5)")._data.variety
    yield "dimension 6 in Fl(2;5), with a torus", methods, SchubertCell((), variety, has_torus=True)


def bundle_methods(_: Namespace) -> None:
    from sage_kh.geometry.bundles._riemann_roch import chern_character_methods, dual_methods

    compare("The class of a bundle", classes_of_bundles())
    compare("A Chern class of a bundle", chern_classes_of_bundles())
    compare("The dual of a Schubert class", schubert_classes(dual_methods))
    compare("The Chern character of a Schubert class", schubert_classes(chern_character_methods))
    compare("The motivic Chern class of a cell", cells(MOTIVIC_METHODS))
    compare("The CSM class of a cell", cells(CSM_METHODS))
