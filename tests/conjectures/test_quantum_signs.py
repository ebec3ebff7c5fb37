"""The check that signs alternate in quantum K-theory."""

import shutil
from itertools import combinations
from math import prod
from pathlib import Path

import pytest
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.root_system import RootSystem

from sage_kh import LimitError, Report, limits, verify_statement
from sage_kh.conjectures import _quantum_signs
from sage_kh.core.geometry._table_cache import forget


def class_count(heights):
    """Macdonald's product, over the heights of the roots outside the Levi factor."""
    return prod(h + 1 for h in heights) // prod(heights)


def test_it_reaches_every_variety():
    expected = 0
    names = [f"{letter}{rank}" for letter in "ABCD" for rank in range("ABCD".index(letter) + 1, 9)]
    for name in [*names, "E6", "E7", "E8", "F4", "G2"]:
        roots = [dict(root) for root in RootSystem(name).root_lattice().positive_roots()]
        # Four marked nodes give at least 120 classes.
        for count in (1, 2, 3):
            for nodes in combinations(CartanType(name).index_set(), count):
                outside = [sum(root.values()) for root in roots if root.keys() & nodes]
                expected += class_count(outside) <= 60
    assert _quantum_signs.quantum_signs_job(60).elements == expected == 130


def test_it_holds_and_resumes(tmp_path):
    report = verify_statement("quantum-signs", size=8, jobs=1, checkpoint=tmp_path)
    assert report.holds and "29 varieties" in repr(report)
    (tmp_path / "shard-000003.json").unlink()
    assert verify_statement("quantum-signs", size=8, jobs=2, checkpoint=tmp_path) == report


def test_a_stored_checkpoint_resumes(tmp_path):
    stored = Path(__file__).parents[1] / "fixtures/checkpoint-1-quantum-signs"
    folder = shutil.copytree(stored, tmp_path / "resumed")
    report = verify_statement("quantum-signs", size=4, jobs=1, checkpoint=folder)
    assert report == verify_statement("quantum-signs", size=4, jobs=1)


def test_a_wrong_sign_is_reported(monkeypatch):
    true_product = _quantum_signs.quantum_product

    def with_negative_q(task):
        parts = true_product(task).items()
        return {d: {w: (-1) ** d * c for w, c in f.items()} for d, f in parts}

    monkeypatch.setattr(_quantum_signs, "quantum_product", with_negative_q)
    report = verify_statement("quantum-signs", size=2, jobs=1)
    assert repr(report).splitlines()[1:] == [
        "  [1] at []: conjectured at least 0, proved -1 (on A1/B, times [1], in degree [1])"
    ]
    assert not report.holds and Report.from_dict(report.to_dict()) == report


def test_limits_leave_it_undecided():
    whole = verify_statement("quantum-signs", size=6, jobs=1)
    assert whole.holds and not whole.left_out
    forget()  # or the rows that were just found would answer, and take no more memory
    with limits.override(memory=2_000):
        report = verify_statement("quantum-signs", size=6, jobs=1)
    assert not report.holds and 0 < len(report.left_out) < 17  # there are 17 varieties
    assert "UNDECIDED" in repr(report) and any("G2/P2" in x.reason for x in report.left_out)
    with pytest.raises(LimitError, match="240 classes"):
        verify_statement("quantum-signs", size=241)
    with pytest.raises(ValueError, match="at least 2"):
        verify_statement("quantum-signs", size=1)
