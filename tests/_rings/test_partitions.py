"""The quick way to make Sage's partitions is used only where it makes true ones."""

import pytest
from sage.combinat.partition import Partition
from sage.misc.persist import dumps, loads

from sage_kh._rings import partitions
from sage_kh._rings._assembly import Assembler

pytestmark = pytest.mark.touches_sage


@pytest.mark.parametrize("shape", [(), (1,), (4, 4, 2), (1000, 256, 255)])
def test_a_partition_is_as_sages_constructor_makes_it(shape):
    ours, sages = partitions.to_partition(shape), Partition(shape)
    assert {sages: 1}[ours] == {ours: 1}[loads(dumps(ours))] == 1
    assert ours.hooks() == sages.hooks() and partitions.to_shape(ours) == shape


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

        def partition(self, shape):
            result = self.sound.partition(shape)
            spoil(result)
            return result

    assert partitions._quickest_maker(Faulty) is partitions._constructed
    assert partitions._quickest_maker() is not partitions._constructed
