"""The quick way to make Sage's partitions and permutations is used only where it is right."""

import pytest
from sage.combinat.partition import Partition, Partitions
from sage.combinat.permutation import Permutation
from sage.misc.persist import dumps, loads

from sage_kh._rings import partitions
from sage_kh._rings._assembly import Assembler

pytestmark = pytest.mark.touches_sage


@pytest.mark.parametrize("shape", [(), (1,), (4, 4, 2), (1000, 256, 255)])
def test_a_partition_is_as_sages_constructor_makes_it(shape):
    ours, sages = partitions.to_partition(shape), Partition(shape)
    assert {sages: 1}[ours] == {ours: 1}[loads(dumps(ours))] == 1
    assert ours.hooks() == sages.hooks() and partitions.to_shape(ours) == shape


@pytest.mark.parametrize("w", [(), (1,), (3, 1, 2), (*range(2, 400), 1)])
def test_a_permutation_is_as_sages_constructor_makes_it(w):
    ours, sages = partitions.to_permutation(w), Permutation(list(w))
    assert {sages: 1}[ours] == {ours: 1}[loads(dumps(ours))] == 1
    assert ours.inverse() == sages.inverse() and ours.next() == sages.next()


def with_python_integers(partition):
    partition._list = [int(part) for part in partition]


def with_another_field(partition):
    partition._parts = partition._list


def with_an_error(partition):
    raise RuntimeError


@pytest.mark.parametrize("spoil", [with_python_integers, with_another_field, with_an_error])
def test_a_faulty_assembler_gives_way_to_the_constructor(spoil):
    class Faulty:
        def __init__(self, *arguments):
            self.sound = Assembler(*arguments)

        def assemble(self, shape):
            result = self.sound.assemble(shape)
            spoil(result)
            return result

    maker = partitions._quickest_maker(Partitions(), [(2, 1)], "conjugate", Faulty)
    assert maker.__name__ == "constructed"
    assert partitions.to_partition.__name__ == partitions.to_permutation.__name__ == "assemble"
