from random import Random

import pytest

from sage_kh._features import start_sage

start_sage()


@pytest.fixture
def random():
    return Random(2503_16641)
