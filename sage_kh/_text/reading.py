"""Input as people type it. Sage and the command line both read through here."""

from __future__ import annotations

import operator
import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Set
from itertools import groupby, islice
from typing import Any, NamedTuple

from ..core.limits import limits
from ..core.permutations._cartan import TYPES, C, Cartan, D
from ..core.permutations._shapes import Shape, contains
from ..core.permutations._signed import PRIMED_ONE, OneLine, Word, group_product, hecke_product
from .primed import PRIME_MARK, is_primed_one

_MINUS_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
_BRACKETS = {"[": "]", "(": ")"}
_LATEX_FILLER = re.compile(r"\\[,;:! ]|\\q?quad|\\left|\\right|[$~]")
_BAR = re.compile(r"\\(?:overline|bar) *(?:\{ *([0-9][0-9 ]*)\}|([0-9]))")
_PIECE = re.compile(
    rf"{_BAR.pattern}|((?:[0-9][\u0304\u0305])+)|(?P<unbarred>-?[0-9](?![\u0304\u0305]))"
)
_GENERATOR = r"s_?(?:\{ *([0-9]+) *\}|\[([0-9]+)\]|([0-9]+'?))"
_LONGEST_COMPACT = 31  # the digits of 1..20
_LARGEST_DIGIT = 9
_LONGEST_SHOWN = 60  # characters of a value in a message


class NodeList(list[Any]):
    """A word in Sage's nodes of type B, C or D. The readers of letters and indices refuse it."""

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


def shown(value: object) -> str:
    """A value for a message, cut short if it is long."""
    text = repr(value)
    return text if len(text) <= _LONGEST_SHOWN else text[: _LONGEST_SHOWN - 3] + "..."


def is_ring_element(data: Any) -> bool:
    """Whether this is one of Sage's scalars. A polynomial can be iterated, but is no list."""
    if not hasattr(data, "parent") or hasattr(data, "nrows"):
        return False
    return hasattr(data.parent(), "ideal") and hasattr(data.parent(), "characteristic")


def is_sequence(data: Any) -> bool:
    """Whether this stands for its items in order. Sage's vectors may have no ``__iter__``."""
    if type(data) in (list, tuple):
        return True
    if isinstance(data, (Set, Mapping, bytes, str)) or is_ring_element(data):
        return False
    return hasattr(data, "__iter__") or hasattr(data, "dot_product")


def is_one_number(data: Any) -> bool:
    """Whether this is meant as a number where a list would do too. It may still be no integer."""
    return not is_sequence(data) and (hasattr(data, "__index__") or is_ring_element(data))


def _constant_value(value: Any) -> int | None:
    """The integer that a constant polynomial or fraction equals, if there is one."""
    if not is_ring_element(value) or value.parent().characteristic():
        return None
    # No one conversion works in all of Sage's rings, but each prints a constant as a number.
    is_constant = value.parent().is_exact() and re.fullmatch("-?[0-9]{1,1000}", repr(value))
    return int(repr(value)) if is_constant else None


def read_integer(value: Any, what: str) -> int:
    """Read an integer of any class, or its digits. A float or a truth value is refused."""
    if type(value) is int:
        return value
    if isinstance(value, str):
        text = _cleaned(value)
        if re.fullmatch(r"[-+]?[0-9]{1,1000}", text):
            return int(text)
        if re.fullmatch(r"[-+]?([0-9]+\.[0-9]*|\.[0-9]+|[0-9]+(?=[eE]))([eE][-+]?[0-9]+)?", text):
            raise ValueError(f"{what} must be an integer, not the float {text}")
    elif not isinstance(value, bool):
        try:
            return operator.index(value)
        except TypeError:
            if (number := _constant_value(value)) is not None:
                return number
    if re.search("float|real", type(value).__name__.lower()):
        raise ValueError(f"{what} must be an integer, not the float {shown(value)}")
    raise ValueError(f"{what} must be an integer, not {shown(value)}")


def read_natural(value: Any, what: str, limit: str | None = None) -> int:
    """Read a nonnegative integer, and check it against the named limit."""
    number = read_integer(value, what)
    if number < 0:
        raise ValueError(f"{what} must be nonnegative, not {number}")
    if limit:
        limits._check(limit, number, what)
    return number


def read_flag(value: Any, name: str) -> bool:
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {shown(value)}")
    return bool(value)


def read_optional(value: Any, what: str, limit: str | None = None) -> int | None:
    return None if value is None else read_natural(value, what, limit)


def read_sequence(data: Any, what: str, limit: str) -> list[Any]:
    """List the items, and stop at the limit if they never end."""
    if not is_sequence(data):
        hint = "; put digits in quotes or in a list" if hasattr(data, "__index__") else ""
        raise TypeError(f"{what} must be a sequence, not {shown(data)}{hint}")
    most = limits._value(limit)
    items = list(islice(data, most + 1))
    if len(items) > most:
        raise limits._error(limit, f"{what} has more entries than the limit of {most}")
    return items


def _cleaned(text: str) -> str:
    """Text without LaTeX's spacing, and with plain minus signs and digits."""
    text = unicodedata.normalize("NFKC", text.translate(_MINUS_SIGNS))
    return _LATEX_FILLER.sub(" ", re.sub("[\ufeff\u200b]", "", text)).strip()


def _unbracketed(text: str) -> str:
    """Text without one pair of brackets around all of it."""
    if text and _BRACKETS.get(text[0]) == text[-1]:
        return text[1:-1].strip()
    return text


def _fields(text: str) -> list[str]:
    """Split at commas, semicolons and white space. Separators may trail."""
    text = text.rstrip(",; \t\r\n")
    fields = [word for cell in re.split("[,;]", text) for word in cell.split() or [""]]
    if text and "" in fields:
        raise ValueError(f"entry {fields.index('') + 1} of {shown(text)} is empty")
    return fields if text else []


def class_names(data: Any) -> set[str]:
    """The names of an object's class and its bases, which tell Sage's objects with no import."""
    return {cls.__name__ for cls in type(data).__mro__}


def _kind_of(data: Any) -> str | None:
    """What a typed object stands for. A plain sequence stands for whatever is asked."""
    if type(data) in (list, tuple, str):
        return None
    if isinstance(data, NodeList):
        return "word in Sage's nodes"
    classes = class_names(data)
    if classes & {"HeckeWord", "LetterList", "UnimodalFactorization", "FiniteWord_class"}:
        return "word"
    if classes & {"Partition", "SkewPartition"}:
        return "shape"
    return "group element" if hasattr(data, "reduced_word") else None


def is_word(data: Any) -> bool:
    """Return whether an object is a word by its class. A bare list is not."""
    return _kind_of(data) == "word"


def in_whole_group(data: Any) -> Any:
    """Move an element of a subgroup of a Weyl group to that Weyl group, and leave all else."""
    if hasattr(data, "is_conjugate") and hasattr(data, "matrix") and not hasattr(data, "length"):
        group = data.parent()
        while group.ambient() is not group and not hasattr(group, "index_set"):
            group = group.ambient()
        return group(data.matrix()) if hasattr(group, "index_set") else data.matrix()
    return data


def read_permutation(data: Any, asked_to_convert: bool = False) -> OneLine:
    """Read a signed permutation in one-line form, or convert a Sage group element.

    A matrix and an element of ``SignedPermutations`` each have two readings. They are read, in
    Sage's convention, only if the user has ``asked_to_convert`` them.
    """
    if hasattr(data, "one_line"):
        return data.one_line()
    if isinstance(data, str):
        return _permutation_from_text(data)
    kind = _kind_of(data)
    if kind == "word":
        return hecke_product(read_word(data, None))
    if isinstance(data, NodeList):
        raise TypeError(
            f"a signed permutation is needed, and {shown(data)} is a word in Sage's nodes; for "
            "its class, call the ring's from_reduced_word"
        )
    if kind == "shape":
        raise TypeError(
            f"a signed permutation is needed, and {shown(data)} is a shape; for the element of a "
            "strict one, call grassmannian_signed_permutation, and in type A the method "
            "weyl_group_element of a GrassmannianKTheory"
        )
    data = in_whole_group(data)
    if hasattr(data, "sparse_rows"):
        if not asked_to_convert:
            raise TypeError(
                "a matrix m has two readings; write signed_permutation(m) for the element of "
                "WeylGroup(['C', n]), whose coordinates run backwards, or "
                "the one-line form as a list for a permutation matrix"
            )
        return _from_matrix(data)
    if hasattr(data, "reduced_word") and hasattr(data, "parent"):
        converted = _from_coxeter_group(data)
        if "SignedPermutation" in type(data).__name__ and not asked_to_convert:
            raise ValueError(
                f"the element v = {shown(data)} of Sage's SignedPermutations has two readings, "
                "since Sage's generator changes the last sign and s_0 changes the first; write "
                f"signed_permutation(v) for {shown(list(converted or ()))}, which has the reduced "
                "words and the length of v, or list(v) to keep the entries"
            )
        if converted is not None:
            return converted
    entries = read_sequence(data, "a signed permutation", "rank")
    return _validated([read_integer(entry, "an entry") for entry in entries])


def _validated(entries: list[int]) -> OneLine:
    """The entries, if they are a signed permutation in its short or its full form."""
    if len(entries) % 2 == 0 and entries == [-value for value in reversed(entries)]:
        entries = entries[len(entries) // 2 :]  # the full form, w(-n) to w(n)
    limits._check("rank", len(entries), "the rank")
    seen: set[int] = set()
    for position, value in enumerate(entries, 1):
        if not value:
            raise ValueError(f"entry {position} is zero, which no signed permutation has")
        if abs(value) in seen:
            raise ValueError(f"{abs(value)} is repeated, up to sign, in {shown(entries)}")
        seen.add(abs(value))
    for value in range(1, len(entries) + 1):
        if value not in seen:
            raise ValueError(
                f"{value} is missing from {shown(entries)}: "
                f"up to sign, the entries must be 1 to {len(entries)}"
            )
    return tuple(entries)


def _from_matrix(matrix: Any) -> OneLine:
    """Read a matrix of ``WeylGroup(['C', n])``, whose coordinates run backwards."""
    rank = matrix.nrows()
    entries = matrix.dict()
    images = {j: (rank - i) * int(sign) for (i, j), sign in entries.items() if sign in (1, -1)}
    if not rank == matrix.ncols() == len(entries) == len(images):
        raise ValueError("the matrix must have one entry 1 or -1 in each column, and no other")
    return _validated([images[j] for j in reversed(range(rank))])


def _from_coxeter_group(element: Any) -> OneLine | None:
    """Convert so that words are kept. Sage changes sign at s_n, and the paper at s_0."""
    classes = class_names(element)
    if "Permutation" in classes:
        return None
    group = element.parent()
    if "SymmetricGroupElement" in classes:
        images = sorted(zip(group.domain(), element.tuple()))
        return _validated([read_integer(value, "an entry") for _, value in images])
    letters = sorted(group.index_set())
    rank = len(letters)
    if "SignedPermutation" in classes:
        cartan = C
    else:
        kind = group.cartan_type() if hasattr(group, "cartan_type") else group.coxeter_type()
        is_ambient = hasattr(group, "domain") and "Ambient space" in repr(group.domain())
        if is_ambient and re.match(r"\['[BCD]', [0-9]+\]", repr(kind)):
            return _from_matrix(element.matrix())
        match = re.search(r"\['([A-D])', [0-9]+\]( with nodes? .* marked)?$", repr(kind))
        if not match:
            raise ValueError(f"only Weyl groups of type A, B, C or D convert, not {kind}")
        cartan = TYPES[match[1]]
    letter_of = {cartan.node(a, rank): a for a in cartan.letters(cartan.entries(rank))}
    word = [letter_of[int(i)] for i in element.reduced_word()]
    return group_product(word, range(1, cartan.entries(rank) + 1))


def _permutation_from_text(typed: str) -> OneLine:
    """Read a one-line form, and refuse cycle notation."""
    if re.fullmatch(r"(\([^()]*\) *\*? *){2,}", _cleaned(typed)):
        raise ValueError(
            f"{shown(typed)} is in cycle notation; give the one-line form, as in -2,3,1"
        )
    w = _entries_from_text(typed)
    refuse_other_cycle(typed, w)
    return w


def refuse_other_cycle(typed: str, w: OneLine) -> None:
    """Refuse a one-line form in round brackets, if as a cycle it is another permutation."""
    if _cleaned(typed).startswith("(") and w and min(w) > 0:
        cycle = [image for _, image in sorted(zip(w, w[1:] + w[:1]))]
        if cycle != list(w):
            raise ValueError(
                f"{shown(typed)} has two readings; write {shown(list(w))} for the one-line form, "
                f"or {shown(cycle)} for the cycle"
            )


def _entries_from_text(typed: str) -> OneLine:
    """Read entries with separators, or else the one way in which the digits can be split."""
    text = _unbracketed(_cleaned(typed))
    # A space inside a bar, or after its name, separates no entries.
    text = _BAR.sub(
        lambda bar: " ".join(rf"\bar{{{run}}}" for run in (bar[1] or bar[2]).split()), text
    )
    fields = _fields(text)
    if not fields:
        return ()
    runs = [_runs(field) for field in fields]
    barred = bool(re.search(r"\\bar|[\u0304\u0305]", text))
    if len(fields) > 1:
        try:
            return _validated([_whole_entry(field, parts) for field, parts in zip(fields, runs)])
        except ValueError:
            # In LaTeX, spaces need not separate entries.
            if not barred or re.search("[,;]", text):
                raise
    return _only_reading(typed, [run for parts in runs for run in parts])


class _Run(NamedTuple):
    mark: str
    digits: str


def _runs(field: str) -> list[_Run]:
    """Cut a field into runs of digits, each marked "bar", "minus" or "plain"."""
    runs: list[_Run] = []
    rest = field.removeprefix("+")
    position = 0
    while position < len(rest) and (piece := _PIECE.match(rest, position)):
        position = piece.end()
        digits = re.sub("[^0-9]", "", piece[0])
        if piece["unbarred"] is None:
            mark = "bar"
        else:
            mark = "minus" if piece["unbarred"].startswith("-") else "plain"
        if mark == "plain" and runs and runs[-1].mark != "bar":
            runs[-1] = runs[-1]._replace(digits=runs[-1].digits + digits)
        else:
            runs.append(_Run(mark, digits))
    if position < len(rest) or not runs:
        read_integer(field, "an entry")  # raises, and names a float as one
    return runs


def _whole_entry(field: str, runs: list[_Run]) -> int:
    """The value of a field that must be one entry."""
    if len(runs) > 1:
        raise ValueError(f"{shown(field)} is not one entry; put a comma between all entries")
    mark, digits = runs[0]
    return read_integer(digits, "an entry") * (1 if mark == "plain" else -1)


class _Digit(NamedTuple):
    text: str
    must_start: bool  # an entry
    sign: int  # of an entry that starts here


def _only_reading(typed: str, runs: list[_Run]) -> OneLine:
    """Read digits with no separators, if exactly one way to split them is valid."""

    cells = [
        _Digit(digit, i == 0, -1 if mark == "bar" or (mark == "minus" and i == 0) else 1)
        for mark, digits in runs
        for i, digit in enumerate(digits)
    ]
    advice = "put commas between the entries, as in -2,3,1"
    if len(cells) > _LONGEST_COMPACT:
        raise ValueError(f"{shown(typed)} is too long to read without separators; {advice}")
    single = [sign * int(digit) for digit, _, sign in cells]
    if len(cells) <= _LARGEST_DIGIT or single == [-value for value in reversed(single)]:
        return _validated(single)
    rank = (len(cells) + _LARGEST_DIGIT) // 2  # each entry past 9 has two digits

    def readings(start: int, used: frozenset[int]) -> Iterator[OneLine]:
        """The ways to split the digits from a start into entries that are not used yet."""
        if start == len(cells) and len(used) == rank:
            yield ()
        for end in range(start + 1, min(start + 2, len(cells)) + 1):
            value = int("".join(digit for digit, _, _ in cells[start:end]))
            if cells[start].text == "0" or (end > start + 1 and cells[start + 1].must_start):
                return
            if value <= rank and value not in used:
                for rest in readings(end, used | {value}):
                    yield (cells[start].sign * value, *rest)

    found = list(islice(readings(0, frozenset()), 2))
    if len(found) == 1:
        return found[0]
    if found:
        first, second = (",".join(map(str, reading)) for reading in found)
        raise ValueError(f"{shown(typed)} is ambiguous; type it with commas: {first} or {second}")
    raise ValueError(f"no way to split {shown(typed)} gives a signed permutation; {advice}")


def read_word(data: Any, cartan: Cartan | None = C) -> Word:
    """Read a word in 0, 1, 2, ..., or in type D in 1', 1, 2, ... With None, a prime means D."""
    if hasattr(data, "one_line"):
        raise TypeError("a word is needed, not a group element; take its reduced_word()")
    if isinstance(data, str):
        data = _word_fields(data)
    elif (kind := _kind_of(data)) == "shape":
        raise TypeError(f"a word is needed, and {shown(data)} is a shape")
    elif isinstance(data, NodeList):
        raise TypeError(
            f"a word in the paper's letters is needed, and {shown(data)} is in Sage's nodes; take "
            "the reduced_word() of the signed permutation that names the class, or pass "
            "list(word) to use these numbers as letters"
        )
    elif kind == "group element":
        element = "w" if "Permutation" in class_names(data) else "signed_permutation(w)"
        entries = ", or list(w) to take its entries as letters" if is_sequence(data) else ""
        raise TypeError(
            f"a word is needed, not a group element w; write {element}.reduced_word() for a word "
            f"whose product is w{entries}"
        )
    elif hasattr(data, "factors") and hasattr(data, "word"):
        data = data.word()
    letters = read_sequence(data, "a word", "word_length")
    if any(type(letter) is not int for letter in letters):
        if any(map(is_primed_one, letters)):
            if cartan not in (D, None):
                raise ValueError("the letter 1' is for words of type D, and this takes none")
            cartan = D
        letters = [PRIMED_ONE if is_primed_one(a) else read_integer(a, "a letter") for a in letters]
    if cartan == D and 0 in letters:
        raise ValueError("type D has no letter 0; it has 1' instead")
    if letters:
        if not (cartan == D and min(letters) == PRIMED_ONE):
            read_natural(min(letters), "a letter")
        read_natural(abs(max(letters)), "the letter", "letter")
    return tuple(letters)


def _word_fields(typed: str) -> list[str]:
    """The letters of a word as text: from digits, from a list, or from a product of generators."""
    text = re.sub(rf"\{{1{PRIME_MARK}\}}|1{PRIME_MARK}", "1'", _cleaned(typed))
    if re.fullmatch("(1'|[0-9])+", text):
        return re.findall("1'|[0-9]", text)
    text = _unbracketed(text)
    if text.startswith("s"):
        text = re.sub(_GENERATOR, lambda match: f" {match[1] or match[2] or match[3]} ", text)
        text = re.sub(r"\\cdot|\\circ|[*·∘⋅]", " ", text)
    return _fields(text)


def shape_from_text(text: str, read: Callable[[list[Any]], Shape]) -> Shape:
    """Split text into parts for ``read``. Refuse digits that could be one part or several."""
    shape = read(_fields(_unbracketed(_cleaned(text))))
    match = re.fullmatch(r"\(? *([0-9]{2,}) *\)?", _cleaned(text))
    if not match:
        return shape
    digits = list(map(int, match[1]))
    if digits[0] == 0:
        raise ValueError(
            f"{shown(text)} looks like a binary word; write the parts of a shape, as in [2, 1]"
        )
    try:
        is_ambiguous = list(read(digits)) == digits
    except ValueError:
        is_ambiguous = False
    if is_ambiguous:
        raise ValueError(
            f"{shown(text)} is ambiguous; write {','.join(match[1])} for the shape {digits}, "
            f"or {match[1]}, with the comma, for the shape {list(shape)}"
        )
    return shape


def read_partition(data: Any, what: str = "a partition") -> Shape:
    """Read decreasing parts, or one part, and drop the zeros."""
    if _kind_of(data) not in (None, "shape"):
        raise TypeError(f"{what} is needed, and {shown(data)} is a {_kind_of(data)}")
    if hasattr(data, "outer"):
        if data.inner():
            raise ValueError(f"{what} is needed, and {data} is a skew shape")
        data = data.outer()
    if isinstance(data, str):
        return shape_from_text(data, lambda parts: read_partition(parts, what))
    if is_one_number(data):
        data = [data]
    part_name = f"a part of {what}"
    parts = [read_natural(part, part_name) for part in read_sequence(data, what, "rank")]
    if parts != sorted(parts, reverse=True):
        raise ValueError(f"{shown(parts)} is not {what}: its parts must decrease")
    limits._check("word_length", max(parts, default=0), "the largest part")
    return tuple(filter(None, parts))


def read_signed_parts(data: Any) -> tuple[int, ...]:
    """A partition, or a decreasing list of integers that ends in a negative one."""
    if isinstance(data, str):
        return shape_from_text(data, read_signed_parts)
    if _kind_of(data) is not None or not is_sequence(data):
        return read_partition(data)
    parts = [read_integer(part, "a part") for part in read_sequence(data, "a partition", "rank")]
    least = min([0, *parts])
    if parts != sorted(parts, reverse=True):
        raise ValueError(f"{shown(parts)} is not a partition or a weight: its parts must decrease")
    limits._check("word_length", max(parts, default=0) - least, "the largest part")
    return tuple(parts)


def read_shape(data: Any) -> Shape:
    """Read a strict partition."""
    if isinstance(data, str):
        return shape_from_text(data, read_shape)
    shape = read_partition(data, "a strict partition")
    for part, equal in groupby(shape):
        if len(list(equal)) > 1:
            raise ValueError(f"{shown(list(shape))} is not a strict partition: {part} is repeated")
    return shape


def read_two_shapes(outer: Any, inner: Any, strict: bool = True) -> tuple[Shape, Shape]:
    """The first argument may hold both shapes, as Sage and ``skew_shape`` give and print them."""
    pair: Any = None
    read: Any = read_shape if strict else read_partition
    if hasattr(outer, "outer"):
        pair = outer.outer(), outer.inner()
    elif isinstance(outer, str) and "/" in outer:
        pair = tuple(outer.split("/", 1))
    elif type(outer) in (list, tuple) and len(outer) == 2:
        first, second = outer
        if is_sequence(first) and (is_sequence(second) or isinstance(second, str)):
            pair = outer
    if pair:
        own_outer, own_inner = pair
        if inner is not None and read(inner) not in ((), read(own_inner)):
            raise ValueError(f"{shown(outer)} has an inner shape already")
        outer, inner = own_outer, own_inner
    return read(outer), read(() if inner is None else inner)


def read_skew_shape(outer: Any, inner: Any, strict: bool = True) -> tuple[Shape, Shape]:
    """The same, where the inner shape must fit inside the outer."""
    outer, inner = read_two_shapes(outer, inner, strict)
    if not contains(outer, inner):
        raise ValueError(f"the inner shape {list(inner)} does not fit inside {list(outer)}")
    return outer, inner
