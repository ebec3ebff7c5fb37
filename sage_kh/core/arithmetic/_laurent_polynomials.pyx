# cython: c_api_binop_methods=True
"""Sparse Laurent polynomials in two alphabets a_1, a_2, ... and b_1, b_2, ....

In K-theory the same variables stand for y_i = 1 + a_i and z_i = 1 + b_i. A ``Polynomial`` has the
usual operators, so a formula is written as it reads. In a hot loop, ``VectorBuilder`` adds
products to a sum without forming them.

A monomial is a few words, which have a field of bits for each exponent. A field holds the exponent
plus a bias, so multiplying monomials is adding words, and the top bit of a field shows an overflow.
Coefficients are machine integers, or else Python's objects. What does not fit raises ``Overflow``,
and ``exactly`` in ``_coefficients.py`` then starts again in a larger ``LaurentRing``.
"""

cimport cython
from libc.string cimport memcpy

from .._budget_checks cimport count_work, raise_out_of_memory
from .._runtime cimport poll
from ._blocks cimport allocate, block_size, release
from ._hash_table cimport claim, clear_table, empty_linear_table, linear_slot_of, resize
from ._integers cimport add_product

from .._budget_checks import require_entries
from ..limits import LimitError
from ._linear_combination import LinearCombination
from ._overflow import Overflow
from ._packed_monomials import factors, b_variable, variable

cdef enum:
    OBJECT_BYTES = 200  # of a polynomial, or of a coefficient that is an object
    MOST_KEPT_SHIFTS = 10000  # a computation uses few monomials many times, or else many once
    WORK_PIECE = 1 << 20  # the budget is told of work only in pieces this large
    MOST_BITS = 31  # of the field of an exponent
    SMALL_POWER = 50  # below which binomial coefficients, and the products that give them, fit a word


@cython.final
cdef class LaurentRing:
    """The ring of Laurent polynomials in ``a_count`` variables a_i and ``z_count`` variables b_i.

    Each exponent has at least ``bits`` bits. A graded ring keeps the degree in the a_i in one more
    field, so that products can be truncated. With ``has_objects`` the coefficients are any of
    Python's objects, and otherwise they are 64-bit integers.
    """

    def __cinit__(self, int a_count, int z_count, bint is_graded, int bits, bint has_objects):
        cdef int i
        self.a_count, self.z_count = a_count, z_count
        self.is_graded, self.has_objects = is_graded, has_objects
        self.shifts, self.torus_variables = {}, {}
        self.first_variable = 1 if is_graded else 0
        self.fields = self.first_variable + a_count + z_count
        # Where one word holds all fields, they are as wide as it allows.
        self.bits = min(max(bits, 63 // max(self.fields, 1)), MOST_BITS)
        self.per_word = 63 // self.bits
        self.half = 1 << (self.bits - 2)
        self.words = max((self.fields + self.per_word - 1) // self.per_word, 1)
        self.bias = 1ULL << 63  # so that no word of a key is 0
        for i in range(self.per_word):
            self.bias |= <uint64_t>self.half << i * self.bits
            self.guards |= <uint64_t>self.half << (i * self.bits + 1)
        self.key = <uint64_t*>allocate(2 * self.words, 8)
        self.places = <int*>allocate(2 * self.fields + 2, sizeof(int))
        for i in range(self.fields):
            self.places[2 * i] = i // self.per_word
            self.places[2 * i + 1] = i % self.per_word * self.bits

    def __dealloc__(self):
        release(self.key)
        release(self.places)

    cdef int field(self, str alphabet, int i) except -1:
        """Return the number of the field that holds the exponent of a_i or b_i."""
        if alphabet == "a" and i > self.a_count:
            raise Overflow("a_count", i)
        if alphabet != "a" and i > self.z_count:
            raise Overflow("z_count", max(i, self.z_count * 3 // 2 + 1))
        return self.first_variable + (i if alphabet == "a" else self.a_count + i) - 1

    cdef inline int64_t exponent(self, uint64_t* key, int field) noexcept:
        cdef uint64_t word = key[self.places[2 * field]] >> self.places[2 * field + 1]
        return <int64_t>(word & (4 * self.half - 1)) - self.half

    cdef object exponent_overflow(self):
        """Return the error for an exponent that does not fit in its field."""
        if self.bits == MOST_BITS:
            return LimitError("an exponent passed 2^29, the most that fits")
        return Overflow("bits", 2 * self.bits)

    cdef int raise_by(self, uint64_t* key, int field, int64_t amount) except -1:
        """Add to one exponent of a monomial, in place."""
        if not -self.half <= self.exponent(key, field) + amount < self.half:
            raise self.exponent_overflow()
        key[self.places[2 * field]] += <uint64_t>amount << self.places[2 * field + 1]
        return 0

    cdef bytes shift(self, monomial):
        """Return the words of a monomial that is given as an integer of ``_packed_monomials.py``."""
        cdef uint64_t* key = self.key + self.words
        cdef bytes found = self.shifts.get(monomial)
        cdef int i
        if found is None:
            for i in range(self.words):
                key[i] = self.bias
            for alphabet, i, power in factors(monomial):
                self.raise_by(key, self.field(alphabet, i), power)
                if self.is_graded and alphabet == "a":
                    self.raise_by(key, 0, power)
            found = (<char*>key)[:8 * self.words]
            if len(self.shifts) < MOST_KEPT_SHIFTS:
                self.shifts[monomial] = found
        return found

    cdef bytes variable_of_torus(self, int i):
        """Return the words of the monomial z_i, or of 1 / z_(-i) for negative i."""
        cdef bytes found = self.torus_variables.get(i)
        if found is None:
            found = self.torus_variables[i] = self.shift(b_variable(i))
        return found

    cdef int charge(self, size_t work) except -1:
        """Count steps towards the limit for a large input, and run the periodic check if it is due."""
        self.work += work
        if self.work > WORK_PIECE:
            count_work(self.work)
            self.work = 0
        return poll(work)

    def monomial(self, packed):
        """Return the polynomial that is one monomial, which is packed in a Python integer."""
        return self.polynomial({packed: 1})

    def polynomial(self, data):
        """Return the element that is given by a number, by {packed monomial: coefficient}, or by a
        polynomial of another ring.
        """
        cdef PolynomialBuilder total = PolynomialBuilder(self)
        cdef Polynomial source
        cdef LaurentRing old
        cdef int64_t power
        cdef size_t place
        cdef int i
        if not isinstance(data, Polynomial):
            for monomial, value in (data if isinstance(data, dict) else {0: data}).items():
                words = self.shift(monomial)
                total.put(<uint64_t*><char*>words, value)
            return total.result()
        source, old, one = data, data.ring, self.shift(0)
        if old is self:
            return data
        total.reserve(source.count)
        for place in range(source.count):
            self.charge(10 * old.fields)
            memcpy(self.key, <char*>one, 8 * self.words)
            for i in range(old.a_count + old.z_count):
                power = old.exponent(source.term(place), old.first_variable + i)
                if power and i >= old.a_count:
                    self.raise_by(self.key, self.field("b", i - old.a_count + 1), power)
                elif power:
                    self.raise_by(self.key, self.field("a", i + 1), power)
                    if self.is_graded:
                        self.raise_by(self.key, 0, power)
            total.put_term(self.key, source, source.term(place), 1)
        return total.result()


cdef Polynomial unfilled(LaurentRing ring, size_t count, list objects):
    """Return a polynomial with room for ``count`` terms, and a copy of the coefficients ``objects``."""
    cdef Polynomial result = Polynomial.__new__(Polynomial)
    result.ring = ring
    result.objects = None if objects is None else objects[:]
    result.terms = <uint64_t*>allocate(count, 8 * (ring.words + 1))
    return result


@cython.final
@cython.no_gc
cdef class PolynomialBuilder:
    """A polynomial that is being added up, in a linear hash table (see ``_hash_table.pxd``).

    A finished polynomial keeps the order of the table, so adding a monomial multiple of one walks
    through the table from end to end. Room must be reserved first, since a part of such a walk would
    crowd a small table.
    """

    def __cinit__(self, LaurentRing ring):
        self.ring, self.objects = ring, [0] if ring.has_objects else None
        self.table = empty_linear_table(ring.words)

    def __dealloc__(self):
        clear_table(&self.table)

    cdef int reserve(self, size_t more) except -1:
        """Make room for more terms. A table that is too full moves to one at most half full."""
        cdef size_t count = self.table.count, capacity = self.table.capacity
        if 4 * (count + more) <= 3 * capacity and 2 * count <= capacity:
            return 0
        if not resize(&self.table, 2 * (count + more)):
            raise_out_of_memory()
        return 0

    cdef inline uint64_t* value(self, uint64_t* key, int words) noexcept:
        """Return the place of a monomial's coefficient, which is 0 at first. There must be room."""
        return claim(&self.table, linear_slot_of(&self.table, key, words), key, words)

    cdef int put(self, uint64_t* key, value) except -1:
        """Add a Python number, or a scalar, to the coefficient of a monomial."""
        cdef uint64_t number, one = 1
        cdef uint64_t* slot
        self.reserve(1)
        slot = self.value(key, self.ring.words)
        if self.objects is None:
            if type(value) is not int or value.bit_length() > 62:
                raise Overflow("limbs")
            number = <int64_t>value
            if add_product(slot, &number, &one, 1):
                raise Overflow("limbs")
        elif slot[0]:
            self.objects[slot[0]] = self.objects[slot[0]] + value
        else:
            slot[0] = len(self.objects)
            self.objects.append(value)
        return 0

    cdef inline int put_term(self, uint64_t* key, Polynomial source, uint64_t* term, int64_t factor) except -1:
        """Add ``factor`` times the coefficient of a term of ``source`` to that of the monomial ``key``."""
        if self.objects is not None or source.objects is not None:
            return self.put(key, source.coefficient(term) * factor)
        if 2 * self.table.count >= self.table.capacity:
            self.reserve(1)
        term += source.ring.words
        key = self.value(key, 1) if self.ring.words == 1 else self.value(key, self.ring.words)
        if add_product(key, term, <uint64_t*>&factor, 1):
            raise Overflow("limbs")
        return 0

    cdef int add(self, Polynomial source, uint64_t* shift, int64_t factor, int most) except -1:
        """Add factor * shift * source, for a monomial ``shift``, without the terms of degree above ``most``."""
        cdef LaurentRing ring = self.ring
        cdef int i, words = ring.words
        cdef uint64_t seen = 0, mask = 4 * ring.half - 1, bound = mask, word, step = shift[0] - ring.bias
        cdef uint64_t* term = source.terms
        cdef bint overflow = False, is_plain = words == 1 and self.objects is None
        if ring.is_graded and most < ANY_DEGREE // 2:
            most -= ring.exponent(shift, 0)
            if most < source.lowest_degree:
                return 0
            bound = most + ring.half
        self.reserve(source.count)
        # The lowest field has the degree, if there is one. Guard bits are tested once, at the end.
        if is_plain:  # the common case, with the fewest tests
            for _ in range(source.count):
                if term[0] & mask <= bound:
                    word = term[0] + step
                    seen |= word
                    overflow |= add_product(self.value(&word, 1), term + 1, <uint64_t*>&factor, 1)
                term += 2
        else:
            for _ in range(source.count):
                if term[0] & mask <= bound:
                    for i in range(words):
                        ring.key[i] = term[i] + shift[i] - ring.bias
                        seen |= ring.key[i]
                    self.put_term(ring.key, source, term, factor)
                term += words + 1
        if overflow or seen & ring.guards:
            raise Overflow("limbs") if overflow else ring.exponent_overflow()
        return ring.charge(20 + (40 if ring.has_objects else 3) * words * source.count)

    cdef int add_product(self, Polynomial left, Polynomial right, int most) except -1:
        """Add left * right, without the terms of degree above ``most``."""
        cdef uint64_t* term
        cdef size_t place
        if left.count < right.count:
            left, right = right, left
        for place in range(right.count):
            term = right.term(place)
            if right.objects is None:
                self.add(left, term, <int64_t>term[self.ring.words], most)
            else:
                self.add(left.times(right.coefficient(term)), term, 1, most)
        return 0

    cdef Polynomial result(self):
        """Return the sum so far as a ``Polynomial``."""
        cdef LaurentRing ring = self.ring
        cdef Polynomial result = unfilled(ring, self.table.count, self.objects)
        cdef int words = ring.words
        cdef uint64_t* slot = self.table.slots
        cdef uint64_t* term = result.terms
        cdef uint64_t lowest = ANY_DEGREE + ring.half
        cdef size_t place
        if words == 1 and self.objects is None:
            for place in range(self.table.capacity):  # with no branch on a slot, which is a coin toss
                term[0], term[1] = slot[2 * place], slot[2 * place + 1]
                term += 2 * (slot[2 * place + 1] != 0)
        else:
            for _ in range(self.table.capacity):
                if slot[words] and (self.objects is None or self.objects[slot[words]]):
                    memcpy(term, slot, 8 * (words + 1))
                    term += words + 1
                slot += words + 1
        result.count = (term - result.terms) // (words + 1)
        if ring.is_graded:
            for place in range(result.count):
                lowest = min(lowest, result.term(place)[0] & (4 * ring.half - 1))
            result.lowest_degree = lowest - ring.half
        return result


cdef LaurentRing ring_of(left, right):
    """Return the ring in which an operator works: that of its first operand that is a polynomial."""
    return (<Polynomial>(left if isinstance(left, Polynomial) else right)).ring


cdef Polynomial sum_with_sign(left, int sign, right):
    """Return left + sign * right."""
    cdef LaurentRing ring = ring_of(left, right)
    cdef PolynomialBuilder total = PolynomialBuilder(ring)
    cdef bytes one = ring.shift(0)
    total.add(ring.polynomial(left), <uint64_t*><char*>one, 1, ANY_DEGREE)
    total.add(ring.polynomial(right), <uint64_t*><char*>one, sign, ANY_DEGREE)
    return total.result()


@cython.final
@cython.no_gc
cdef class Polynomial:
    """An element of a ``LaurentRing``, stored as its nonzero terms side by side. It never changes.

    The other operand of ``+``, ``-`` or ``*`` may be anything that ``LaurentRing.polynomial`` reads.
    """

    def __dealloc__(self):
        release(self.terms)

    def __len__(self):
        return self.count

    def __add__(left, right):
        return sum_with_sign(left, 1, right)

    def __sub__(left, right):
        return sum_with_sign(left, -1, right)

    def __neg__(self):
        return self.times(-1)

    def __mul__(left, right):
        cdef LaurentRing ring = ring_of(left, right)
        cdef PolynomialBuilder product = PolynomialBuilder(ring)
        if isinstance(right, LinearCombination):
            return NotImplemented  # the polynomial is a scalar, and the combination multiplies
        product.add_product(ring.polynomial(left), ring.polynomial(right), ANY_DEGREE)
        return product.result()

    def __pow__(base, exponent, modulus):
        if not isinstance(base, Polynomial) or modulus is not None:
            return NotImplemented
        if exponent < 0:
            raise ValueError("the exponent of a polynomial must not be negative")
        power = base.ring.polynomial(1)
        for _ in range(exponent):
            power *= base
        return power

    def __eq__(self, other):
        if isinstance(other, Polynomial):
            return self.count == len(other) and self.to_dict() == other.to_dict()
        if isinstance(other, int):
            return self.to_dict() == {0: other} if other else not self.count
        return NotImplemented

    def __repr__(self):
        terms = []
        for monomial, coefficient in sorted(self.to_dict().items()):
            parts = [f"{x}{i}" if power == 1 else f"{x}{i}^{power}" for x, i, power in factors(monomial)]
            if coefficient != 1 or not parts:
                parts.insert(0, str(coefficient) if isinstance(coefficient, int) else f"({coefficient})")
            terms.append("*".join(parts))
        return " + ".join(terms).replace("+ -", "- ") or "0"

    def size_in_bytes(self):
        """Return the memory that this polynomial holds, for the cache of tables."""
        return block_size(self.terms) + OBJECT_BYTES * (len(self.objects) if self.ring.has_objects else 1)

    cdef inline uint64_t* term(self, size_t place) noexcept:
        return self.terms + place * (self.ring.words + 1)

    cdef object coefficient(self, uint64_t* term):
        cdef int64_t value = <int64_t>term[self.ring.words]
        return value if self.objects is None else self.objects[value]

    cdef Polynomial shifted(self, uint64_t* shift, int64_t factor):
        """Return factor * shift * self, for a monomial ``shift`` in the second alphabet."""
        cdef LaurentRing ring = self.ring
        cdef Polynomial result = unfilled(ring, self.count, self.objects)
        cdef uint64_t* source = self.terms
        cdef uint64_t* term = result.terms
        cdef uint64_t seen = 0
        cdef int i, words = ring.words
        cdef bint overflow = False
        if self.objects is not None and factor != 1:
            result.objects, factor = [value * factor for value in self.objects], 1
        for _ in range(self.count):
            for i in range(words):
                term[i] = source[i] + shift[i] - ring.bias
                seen |= term[i]
            overflow |= add_product(term + words, source + words, <uint64_t*>&factor, 1)
            source, term = source + words + 1, term + words + 1
        if overflow or seen & ring.guards:
            raise Overflow("limbs") if overflow else ring.exponent_overflow()
        result.count, result.lowest_degree = self.count if factor else 0, self.lowest_degree
        ring.charge(20 + 2 * words * self.count)
        return result

    cdef dict by_power(self, int field):
        """Return {k: the coefficient of x^k}, for the variable x of a field. If graded, x is an a_i."""
        cdef LaurentRing ring = self.ring
        cdef dict totals = {}
        cdef PolynomialBuilder total
        cdef int64_t power
        cdef size_t place
        for place in range(self.count):
            memcpy(ring.key, self.term(place), 8 * ring.words)
            power = ring.exponent(ring.key, field)
            ring.raise_by(ring.key, field, -power)
            ring.raise_by(ring.key, 0, -power * ring.is_graded)
            total = totals.get(power)
            if total is None:
                total = totals[power] = PolynomialBuilder(ring)
                total.reserve(self.count // 2)
            total.put_term(ring.key, self, self.term(place), 1)
        ring.charge(20 * self.count)
        return {key: total.result() for key, total in totals.items()}

    def times(self, factor):
        """Return the product by a scalar."""
        cdef PolynomialBuilder total = PolynomialBuilder(self.ring)
        cdef size_t place
        total.reserve(self.count)
        for place in range(self.count):
            total.put(self.term(place), self.coefficient(self.term(place)) * factor)
        self.ring.charge(40 * self.count)
        return total.result()

    def value_at_one(self):
        """Return the value where every variable is 1, which is the sum of the coefficients."""
        cdef size_t place
        return sum([self.coefficient(self.term(place)) for place in range(self.count)])

    def bounds(self, str alphabet):
        """Return {i: (low, high)} for each variable of an alphabet that occurs.

        Here low <= 0 <= high is the shortest such interval that has all exponents of the variable.
        """
        cdef LaurentRing ring = self.ring
        cdef int64_t low, high, power
        cdef dict found = {}
        cdef size_t place
        cdef int i, field
        for i in range(1, 1 + (ring.a_count if alphabet == "a" else ring.z_count)):
            low, high, field = 0, 0, ring.field(alphabet, i)
            for place in range(self.count):
                power = ring.exponent(self.term(place), field)
                low, high = min(low, power), max(high, power)
            if low or high:
                found[i] = low, high
        return found

    def to_dict(self):
        """Return {monomial: coefficient}, with the integers of ``_packed_monomials.py``."""
        ring, names = self.ring, [(x, i) for x in "ab" for i in self.bounds(x)]
        places = {name: place for place, name in enumerate(names)}
        units = [variable(*name) for name in names]
        return {
            sum([unit * power for unit, power in zip(units, powers)]): value
            for powers, value in self.exponents(places, len(names)).items()
        }

    def exponents(self, dict places, int width, int degree=0, int beta_place=-1, beta=1):
        """Return {tuple of ``width`` exponents: coefficient}, from which Sage makes a polynomial.

        ``places`` maps each variable (alphabet, i) to its position in the tuples. A term of degree d
        is multiplied by beta^|d - degree|, which makes the result homogeneous. That exponent goes to
        the position ``beta_place``; if that is -1, beta is the given scalar instead.
        """
        cdef LaurentRing ring = self.ring
        cdef bytearray storage = bytearray(2 * sizeof(int) * len(places) + 1)
        cdef int* pairs = <int*><char*>storage
        cdef list powers = [0] * width
        cdef dict terms = {}, known = {}
        cdef int64_t power, excess
        cdef size_t place
        cdef int i, count = len(places)
        cdef bint is_scaled = beta_place < 0 and beta != 1
        require_entries(self.count, 16 + 2 * width)  # Sage makes a copy of each term
        for i, ((alphabet, index), target) in enumerate(places.items()):
            pairs[2 * i], pairs[2 * i + 1] = ring.field(alphabet, index), target
        for place in range(self.count):
            excess, value = -degree, self.coefficient(self.term(place))
            for i in range(count):
                power = ring.exponent(self.term(place), pairs[2 * i])
                powers[pairs[2 * i + 1]] = power
                excess += power
            if is_scaled:
                if excess not in known:
                    known[excess] = beta ** abs(excess)  # a negative power occurs only if beta^2 = 1
                value = value * known[excess]
            elif beta_place >= 0:
                powers[beta_place] = abs(excess)
            if value:
                terms[tuple(powers)] = value
            poll(100)
        return terms

    def translated(self, int amount, int most=ANY_DEGREE):
        """Return f(x + amount), where ``amount`` is 1 or -1 and is added to every variable x.

        Terms of degree above ``most`` are left out. A negative power is expanded as a power series,
        and so needs such a bound.
        """
        cdef LaurentRing ring = self.ring
        cdef Polynomial current = self
        cdef PolynomialBuilder total
        cdef int64_t power, room, kept, last, binomial
        cdef object large
        cdef uint64_t* term
        cdef size_t place
        cdef list done = []
        cdef int field, other
        if ring.is_graded:
            raise ValueError("a graded ring has no translations")
        for field in [ring.field(alphabet, i) for alphabet in "ab" for i in self.bounds(alphabet)]:
            total = PolynomialBuilder(ring)
            total.reserve(2 * current.count)
            for place in range(current.count):
                term, room = current.term(place), most
                for other in done if most < ANY_DEGREE else ():
                    room -= ring.exponent(term, other)
                memcpy(ring.key, term, 8 * ring.words)
                power = ring.exponent(term, field)
                ring.raise_by(ring.key, field, -power)
                binomial = amount if power % 2 else 1
                large = int(binomial)
                last = min(power, room) if power >= 0 else room  # a negative power is a series
                for kept in range(last + 1):
                    if 0 <= power < SMALL_POWER:
                        total.put_term(ring.key, current, term, binomial)
                        binomial = binomial * amount * (power - kept) // (kept + 1)
                    else:
                        total.put(ring.key, current.coefficient(term) * large)
                        large = large * amount * (power - kept) // (kept + 1)
                        poll(100 + large.bit_length())
                    if kept < last:
                        ring.raise_by(ring.key, field, 1)
                ring.charge(10 + 10 * max(last, 0))
            current = total.result()
            done.append(field)
        return current

    def reflected(self, coroot, root):
        """Return s(f) and (s(f) - f) / (q - 1), where s is the reflection in a root, whose character
        is the monomial q = ``root``.

        The reflection sends the monomial prod z_i^k_i to itself times q^(sum k_i coroot[i]).
        """
        return self.moved_along(root, coroot, 1)

    def reflected_in_cohomology(self, coroot, Polynomial root):
        """Return s(f) and (s(f) - f) / root, for a polynomial f in the b_i and a linear ``root``.

        The reflection s adds ``coroot[i]`` times the root to each b_i. So by Taylor's formula, s(f)
        is the sum of root^k D^k f / k!, where D is the derivative in the direction of the coroot.
        """
        cdef LaurentRing ring = self.ring
        cdef bytes one = ring.shift(0)
        cdef list derivatives = [self]
        cdef Polynomial quotient = None, image
        cdef PolynomialBuilder total
        while len(derivatives[-1]):
            derivatives.append((<Polynomial>derivatives[-1]).derivative(coroot, len(derivatives)))
        image = quotient = derivatives.pop()
        while derivatives:
            quotient, image = image, derivatives.pop()
            if quotient.count:
                total = PolynomialBuilder(ring)
                total.add(image, <uint64_t*><char*>one, 1, ANY_DEGREE)
                total.add_product(quotient, root, ANY_DEGREE)
                image = total.result()
        return image, quotient

    cdef Polynomial derivative(self, direction, int64_t divisor):
        """Return the sum of direction[i] times the derivative by b_i, over an exact divisor."""
        cdef LaurentRing ring = self.ring
        cdef PolynomialBuilder total = PolynomialBuilder(ring)
        cdef Polynomial result
        cdef int64_t power, weight
        cdef size_t place
        cdef int field
        for i, weight in direction.items():
            field = ring.field("b", i)
            for place in range(self.count):
                power = ring.exponent(self.term(place), field)
                if power:
                    memcpy(ring.key, self.term(place), 8 * ring.words)
                    ring.raise_by(ring.key, field, -1)
                    total.put_term(ring.key, self, self.term(place), weight * power)
        ring.charge(20 + 10 * self.count)
        result = total.result()
        return result.over_integer(divisor) if divisor > 1 else result

    def over_integer(self, divisor):
        """Return the quotient by a positive integer that divides every coefficient."""
        cdef PolynomialBuilder total = PolynomialBuilder(self.ring)
        cdef size_t place
        total.reserve(self.count)
        for place in range(self.count):
            total.put(self.term(place), self.coefficient(self.term(place)) // divisor)
        return total.result()

    def substituted(self, list forms):
        """Return the polynomial with ``forms[i - 1]`` in place of each b_i, by Horner's scheme."""
        cdef LaurentRing ring = self.ring
        cdef bytes one = ring.shift(0)
        cdef Polynomial result = None
        cdef PolynomialBuilder total
        if not forms or not self.count:
            return self
        cofactors = self.by_power(ring.field("b", len(forms)))
        for power in range(max(cofactors), -1, -1):
            total = PolynomialBuilder(ring)
            if result is not None:
                total.add_product(result, forms[-1], ANY_DEGREE)
            if power in cofactors:
                total.add(cofactors.pop(power).substituted(forms[:-1]), <uint64_t*><char*>one, 1, ANY_DEGREE)
            result = total.result()
        return result

    def over_binomial(self, root):
        """Return f / (q - 1) for the monomial q = root. The division must be exact."""
        # Moving each line in the direction of q to one of its monomials sends f to 0.
        _, i, power = next(factors(root))
        _, quotient = self.moved_along(root, {i: -1 if power > 0 else 1}, abs(power))
        return quotient.times(-1)

    cdef tuple moved_along(self, root, form, int divisor):
        """Return g and (g - f) / (q - 1), where f is this polynomial and q is the monomial ``root``.

        To get g, multiply each monomial prod z_i^k_i of f by q^n, where n is the floor of
        (sum k_i form[i]) / divisor. The monomials of g may repeat.
        """
        cdef LaurentRing ring = self.ring
        cdef PolynomialBuilder quotient = PolynomialBuilder(ring)
        cdef Polynomial image = unfilled(ring, self.count, self.objects)
        cdef bytes words = ring.shift(root)
        cdef uint64_t* q = <uint64_t*><char*>words
        cdef uint64_t* term
        cdef int64_t power, sign
        cdef size_t place
        cdef int i, one, other, first_weight, other_weight
        if len(form) > 2:
            raise ValueError("a coroot has at most two coordinates")
        (one, first_weight), (other, other_weight) = [*form.items(), (min(form), 0)][:2]
        one = ring.field("b", one)
        other = ring.field("b", other)
        image.count = self.count
        quotient.reserve(self.count)
        for place in range(self.count):
            term = self.term(place)
            power = first_weight * ring.exponent(term, one) + other_weight * ring.exponent(term, other)
            if divisor > 1:
                power = (power - divisor + 1 if power < 0 else power) // divisor
            # The quotient of q^power - 1 is a geometric sum, with one term for each step.
            sign = 1 if power > 0 else -1
            memcpy(ring.key, term, 8 * ring.words)
            for _ in range(power * sign):
                if sign > 0:
                    quotient.put_term(ring.key, self, term, 1)
                for i in range(ring.words):
                    ring.key[i] += <uint64_t>sign * (q[i] - ring.bias)
                    if ring.key[i] & ring.guards:
                        raise ring.exponent_overflow()
                if sign < 0:
                    quotient.put_term(ring.key, self, term, -1)
            for i in range(ring.words + 1):
                image.term(place)[i] = ring.key[i] if i < ring.words else term[i]
            ring.charge(20 + power * sign)
        ring.charge(20)
        return image, quotient.result()

    def in_coordinates(self, list rows, int denominator):
        """Return the polynomial with prod z_j^(rows[i - 1][j - 1] / denominator) in place of each z_i.

        Return None if an exponent of the result is not an integer.
        """
        cdef LaurentRing ring = self.ring
        cdef PolynomialBuilder total = PolynomialBuilder(ring)
        cdef int i, j, n = len(rows), first = ring.field("b", len(rows)) - len(rows) + 1
        cdef bytearray storage = bytearray(sizeof(int) * n * n)
        cdef int* matrix = <int*><char*>storage
        cdef int64_t power
        cdef size_t place
        total.reserve(self.count)
        for i in range(n * n):
            matrix[i] = rows[i % n][i // n]
        for place in range(self.count):
            memcpy(ring.key, self.term(place), 8 * ring.words)
            for j in range(n):
                power = 0
                for i in range(n):
                    power += matrix[j * n + i] * ring.exponent(self.term(place), first + i)
                if power % denominator:
                    return None
                ring.raise_by(ring.key, first + j, power // denominator - ring.exponent(ring.key, first + j))
            total.put_term(ring.key, self, self.term(place), 1)
            ring.charge(10 + n * n)
        return total.result()


@cython.final
cdef class VectorBuilder:
    """A linear combination with polynomial coefficients, which is being added up in a hot loop.

    It adds each product straight into a hash table, where ``+`` and ``*`` would form it first.
    """

    def __cinit__(self, LaurentRing ring):
        self.ring, self.totals = ring, {}

    cdef PolynomialBuilder total(self, key):
        """Return the builder of the coefficient of a key, which is 0 at first."""
        cdef PolynomialBuilder total = self.totals.get(key)
        if total is None:
            total = self.totals[key] = PolynomialBuilder(self.ring)
        return total

    def add(self, key, Polynomial source, shift=0, factor=1, int most=ANY_DEGREE):
        """Add factor * shift * source to the coefficient of a key, up to the degree ``most``.

        ``shift`` is a monomial, as an integer of ``_packed_monomials.py``.
        """
        cdef bytes words = self.ring.shift(shift)
        if source.ring is not self.ring:
            source = self.ring.polynomial(source)
        if type(factor) is not int or factor.bit_length() > 62:
            source, factor = source.times(factor), 1
        self.total(key).add(source, <uint64_t*><char*>words, factor, most)

    def add_product(self, key, left, right, int most=ANY_DEGREE):
        """Add left * right to the coefficient of a key, up to the degree ``most``."""
        self.total(key).add_product(self.ring.polynomial(left), self.ring.polynomial(right), most)

    def pop(self, key):
        """Remove the coefficient of a key, and return it."""
        cdef PolynomialBuilder total = self.total(key)
        del self.totals[key]
        return total.result()

    def vector(self):
        """Return {key: nonzero coefficient}, and leave this builder empty."""
        cdef dict vector = {}
        for key in list(self.totals):
            polynomial = self.pop(key)
            if polynomial:
                vector[key] = polynomial
        return vector
