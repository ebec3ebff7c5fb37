"""Classes of cells, Hilbert polynomials and zero loci, against the unit T of release.py."""

from argparse import Namespace
from statistics import median

from release import Call, in_new_process, unit_time
from timing import ratio


def all_cells(space: str, basis: str) -> Call:
    return Call(f"B = Fl({space!r}).{basis}()", "list(map(B.schubert_classes(), B.basis()))")


QUESTIONS = {
    "all motivic Chern classes of Gr(2, 4)": (all_cells("Gr(2, 4)", "motivic_chern_classes"), 500),
    "all CSM classes of the flags in C^5": (all_cells("A4", "csm_classes"), 10),
    "all motivic Chern classes of E6/P1": (all_cells("E6/P1", "motivic_chern_classes"), 10),
    "all Hilbert polynomials of E7/P7": (
        Call("X = Fl('E7/P7')", "[f.hilbert_polynomial() for f in X.basis()]"),
        10,
    ),
    "every chi of the zeros of Wedge^3 S^* on Gr(6, 10)": (
        Call(
            "S = Gr('Gr(6, 10)').tautological_bundle()",
            "list(map(S.dual().exterior_power(3).zero_locus().chi, range(5)))",
        ),
        10,
    ),
}


def questions(options: Namespace) -> None:
    """Each is timed after its ring is made, and again with the making of it."""
    unit = unit_time(options)
    for name, (call, target) in QUESTIONS.items():
        with_ring = Call("", f"exec({call.setup!r}, globals()) or {call.call}")
        for label, timed in ((name, call), ("the same, with its ring", with_ring)):
            seconds = median(in_new_process(timed) for _ in range(3))
            ratio(f"T / {label}", unit, seconds, f">= {target}")
