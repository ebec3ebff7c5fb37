"""The index sets of Schubert classes."""

import pickle

from sage_kh import FlagKTheory


def test_a_set_of_permutations_loads_under_its_former_name():
    stored = (
        b"csage.structure.unique_representation\nunreduce\n"
        b"(csage_kh.geometry._indices\nElements\n(VB\nI2\nt(dtR."
    )
    assert pickle.loads(stored) is FlagKTheory("B2").indices()
