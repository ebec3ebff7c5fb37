"""The rim hook rule [BCF1999], from Schur functions to the quantum cohomology of Gr(k, n).

Let a partition lambda have at most k rows. Remove rim hooks of n cells from it, as long as that is
possible. If d hooks of the heights h_i leave a partition mu with at most n - k columns, ::

    s_lambda  ->  (-1)^(sum (k - h_i)) q^d X_mu,

and otherwise s_lambda goes to 0. On an abacus, the rows are beads at the places lambda_i + k - i,
and removing a hook moves one bead down by n.
"""

from ..._runtime cimport poll


def add_without_rim_hooks(parts, terms, int rows, int size, factor):
    """Add a multiple of the image of a sum of Schur functions to ``parts``, in place.

    INPUT:

    - ``parts`` -- a ``defaultdict`` from the powers of q to linear combinations of partitions
    - ``terms`` -- a dictionary from partitions with at most ``rows`` rows to integers
    - ``rows``, ``size`` -- the k and the n of Gr(k, n)
    - ``factor`` -- the integer by which the image is multiplied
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
