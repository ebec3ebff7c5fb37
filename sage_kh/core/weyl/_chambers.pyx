"""The action of a Weyl group on weights: the inner loops of ``_word_group.py``.

A weight lambda is stored by its Dynkin labels <lambda, alpha_i^vee>, for the letters i = 1, 2, ....
The simple reflection s_i acts by

    s_i(lambda) = lambda - <lambda, alpha_i^vee> alpha_i.

Let rho have all labels 1. Then s_i w is shorter than w exactly when label i of w(rho) is negative.
So reflecting w(rho) in its first negative label, until it is back in the dominant chamber, spells
the lexicographically first reduced word of w.

Every weight here is in the orbit of a root, or of a sum of distinct fundamental weights. So the
absolute value of each label is at most the Coxeter number, and fits in a C int.
"""

cimport cython

from .._runtime cimport poll
from ..arithmetic._blocks cimport allocate, release


@cython.final
cdef class WeightAction:
    """The action of one Weyl group on weights.

    INPUT:

    - ``simple_roots`` -- for each simple root, the list of its Dynkin labels
    """

    cdef int rank
    cdef int* simple_roots  # the labels of each, one after another
    cdef int* weight  # the one that is being moved
    cdef int* saved

    def __cinit__(self, list simple_roots):
        cdef int i, j
        self.rank = len(simple_roots)
        self.simple_roots = <int*>allocate(self.rank * self.rank, sizeof(int))
        self.weight = <int*>allocate(self.rank, sizeof(int))
        self.saved = <int*>allocate(self.rank, sizeof(int))
        for i in range(self.rank):
            for j in range(self.rank):
                self.simple_roots[i * self.rank + j] = simple_roots[i][j]

    def __dealloc__(self):
        release(self.simple_roots)
        release(self.weight)
        release(self.saved)

    cdef inline void reflect(self, int place) noexcept:
        """Apply the simple reflection of the letter ``place + 1`` to the present weight."""
        cdef int* root = self.simple_roots + place * self.rank
        cdef int label = self.weight[place]
        cdef int i
        for i in range(self.rank):
            self.weight[i] -= label * root[i]

    cdef inline int first_negative(self) noexcept:
        """Return the index, from 0, of the first negative label of the present weight, or -1."""
        cdef int place
        for place in range(self.rank):
            if self.weight[place] < 0:
                return place
        return -1

    cdef int move(self, tuple word, tuple labels) except -1:
        """Set the present weight to w(lambda), for the product w of ``word``.

        The weight lambda has the given ``labels``.
        """
        cdef int place, letter
        # Another thread may run here, and not while the weight is in use.
        poll(len(word) * self.rank)
        for place in range(self.rank):
            self.weight[place] = labels[place]
        for letter in reversed(word):
            if not 1 <= letter <= self.rank:
                raise ValueError(f"there is no letter {letter} in rank {self.rank}")
            self.reflect(letter - 1)
        return 0

    def apply_word(self, tuple word, tuple labels):
        """Return the labels of w(lambda), for the product w of a word and the labels of lambda."""
        cdef int place
        self.move(word, labels)
        return [self.weight[place] for place in range(self.rank)]

    def first_reduced_word(self, tuple word, tuple dominant):
        """Return a reduced word of the shortest u with u(lambda) = w(lambda).

        It is the first one in lexicographic order.

        INPUT:

        - ``word`` -- any word, whose product is w
        - ``dominant`` -- the labels of the dominant weight lambda
        """
        cdef list found = []
        cdef int place
        self.move(word, dominant)
        place = self.first_negative()
        while place >= 0:
            found.append(place + 1)
            self.reflect(place)
            place = self.first_negative()
        return tuple(found)

    def reflections_by_change(
        self, tuple w, const int[::1] changes, const int[:, ::1] roots, const int[:, ::1] coroots
    ):
        """Return the k for which l(w t_k) = l(w) + changes[k], given some reflections t_k.

        INPUT:

        - ``w`` -- a reduced word
        - ``changes`` -- for each reflection, the required change of length
        - ``roots`` -- for each reflection, a row with the Dynkin labels of its positive root
        - ``coroots`` -- for each reflection, a row with its coroot in the simple coroots
        """
        cdef list found = []
        cdef int row, place, pairing, steps, length
        self.move(w[::-1], (1,) * self.rank)
        for place in range(self.rank):
            self.saved[place] = self.weight[place]
        for row in range(roots.shape[0]):
            pairing = 0
            for place in range(self.rank):
                pairing += self.saved[place] * coroots[row, place]
            length = len(w) + changes[row]
            if (pairing > 0) != (changes[row] > 0) or length < 0:
                continue
            for place in range(self.rank):
                self.weight[place] = self.saved[place] - pairing * roots[row, place]
            # The length is the number of reflections that lead back to rho.
            steps, place = 0, self.first_negative()
            while place >= 0 and steps <= length:
                self.reflect(place)
                steps, place = steps + 1, self.first_negative()
            if steps == length:
                found.append(row)
        poll(<size_t>roots.shape[0] * self.rank * (len(w) + 2))
        return found
