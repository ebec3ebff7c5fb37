"""From a product of Schur functions to the quantum cohomology of a Grassmannian."""

from ..._runtime cimport poll


def add_without_rim_hooks(parts, terms, int rows, int size, factor):
    """Take rim hooks of this size off each shape until it fits in the box, with their signs.

    On an abacus, the rows are beads that each move down by that size. Add the sums to ``parts``, by the
    number of hooks.
    """
    cdef bytearray storage = bytearray(sizeof(int) * (rows + 1))
    cdef int* beads = <int*><char*>storage
    cdef int i, place, bead, hooks, swaps
    cdef tuple shape
    for shape, count in terms.items():
        hooks = swaps = 0
        poll(rows * rows)
        for i in range(rows):
            bead = rows - 1 - i + (shape[i] if i < len(shape) else 0)
            hooks += bead // size
            bead %= size
            # Sort the bead in. Each one that it passes changes the sign.
            place = i
            while place and beads[place - 1] < bead:
                beads[place] = beads[place - 1]
                place -= 1
            if place and beads[place - 1] == bead:
                break  # two beads in one place give 0
            beads[place] = bead
            swaps += i - place
        else:
            shape = tuple([beads[i] - (rows - 1 - i) for i in range(rows) if beads[i] > rows - 1 - i])
            signed_factor = -factor if (swaps + hooks * (rows - 1)) % 2 else factor
            parts[hooks].add_term(shape, count * signed_factor)
