"""Hawkes's lattice tableaux and the Pieri tableaux, from their definitions. k' is k - 1/2."""

from collections import Counter
from itertools import product
from math import ceil

from .tableaux import diagram, semistandard_tableaux


def is_primed(entry):
    return entry != ceil(entry)


def lattice_word(rows):
    return [
        entry
        for row in reversed(rows)
        for cell in filter(None, row)
        for entry in sorted(cell, key=lambda a: (is_primed(a), -a if is_primed(a) else a))
    ]


def is_lattice(word):
    counts = Counter()
    for entry in reversed(word):
        i = ceil(entry)
        if i > 1 and counts[i] == counts[i - 1]:
            return False
        counts[i] += not is_primed(entry)
    for entry in word:
        i = ceil(entry)
        other = i - 1 if is_primed(entry) else i + 1
        if other and counts[i] == counts[other]:
            return False
        counts[i] += is_primed(entry)
    return True


def lattice_tableaux(outer, inner, basis):
    """One more number than there are rows is tried, to show that it is never used."""
    for rows in semistandard_tableaux(outer, inner, len(outer) + 1):
        cells = [cell for row in reversed(rows) for cell in row if cell]
        if basis == "GQ":
            numbers = {ceil(entry) for cell in cells for entry in cell}
            firsts = {i: next(c for c in cells if i in c or i - 0.5 in c) for i in numbers}
            is_wanted = all(i not in cell for i, cell in firsts.items())
        else:
            is_wanted = all(is_primed(entry) for row in rows for entry in row[0] or ())
        if is_wanted and is_lattice(lattice_word(rows)):
            yield rows


def pieri_labellings(outer, inner, size, basis):
    """Each as a dictionary from the cells to their labels."""
    cells = sorted(diagram(outer, inner), key=lambda cell: cell[1] - cell[0])
    if len({j - i for i, j in cells}) < len(cells):
        return
    alphabet = [k / 2 for k in range(1, 2 * size + 1) if basis == "GQ" or k % 2 == 0]

    def is_allowed(at, k):
        (i, j), label = cells[k], at[cells[k]]
        if not at.get((i, j - 1), 0) < label > at.get((i - 1, j), 0):
            return False
        is_high = all(at[cell] <= label for cell in cells[:k])
        is_low = all(at[cell] >= label for cell in cells[:k])
        if basis == "GP":
            return is_high or is_low
        return is_low and i != j if is_primed(label) else is_high

    for labels in product(alphabet, repeat=len(cells)):
        at = dict(zip(cells, labels))
        if len(set(map(ceil, labels))) == size and all(is_allowed(at, k) for k in range(len(at))):
            yield at
