"""Signed permutations and words, from their definitions."""

from functools import cache
from itertools import combinations, permutations, product

PRIMED_ONE = "1'"  # the extra letter of type D


def group(rank, cartan_type="C"):
    for values in permutations(range(1, rank + 1)):
        for signs in product((1,) if cartan_type == "A" else (1, -1), repeat=rank):
            if cartan_type != "D" or signs.count(-1) % 2 == 0:
                yield tuple(value * sign for value, sign in zip(values, signs))


def random_element(random, rank, cartan_type="C"):
    w = [value * random.choice((1, -1)) for value in random.sample(range(1, rank + 1), rank)]
    if cartan_type == "D" and sum(value < 0 for value in w) % 2:
        w[0] = -w[0]
    return tuple(w)


def identity(rank):
    return tuple(range(1, rank + 1))


@cache
def length(w, cartan_type="C"):
    inversions = sum(a > b for a, b in combinations(w, 2))
    return inversions + sum(-value - (cartan_type == "D") for value in w if value < 0)


def times(w, letter):
    if letter == PRIMED_ONE:
        return (-w[1], -w[0], *w[2:])
    if letter == 0:
        return (-w[0], *w[1:])
    return (*w[: letter - 1], w[letter], w[letter - 1], *w[letter + 1 :])


def hecke(word, rank):
    w = identity(rank)
    for letter in word:
        w = max(w, times(w, letter), key=length)
    return w


@cache
def reduced_words(w):
    shorter = [a for a in range(len(w)) if length(times(w, a)) < length(w)]
    return [(*word, a) for a in shorter for word in reduced_words(times(w, a))] or [()]


def words_up_to(rank, most):
    for size in range(most + 1):
        yield from product(range(rank), repeat=size)


def has_pattern(w, pattern):
    def flattened(entries):
        sizes = sorted(map(abs, entries))
        return tuple((sizes.index(abs(a)) + 1) * (1 if a > 0 else -1) for a in entries)

    return any(flattened(entries) == pattern for entries in combinations(w, len(pattern)))


def has_factor(word, factor):
    return any(word[i : i + len(factor)] == factor for i in range(len(word)))


def is_fully_commutative(w):
    braids = [(0, 1, 0, 1), *((i, i + 1, i) for i in range(1, len(w)))]
    return not any(has_factor(word, braid) for word in reduced_words(w) for braid in braids)


def is_top(w):
    return is_fully_commutative(w) and not any(has_factor(a, (1, 0, 1)) for a in reduced_words(w))


def is_compatible(word, indices):
    return all(
        (abs(i), i) < (abs(j), j) or (i == j and (a > b if i < 0 else a < b))
        for a, b, i, j in zip(word, word[1:], indices, indices[1:])
    )
