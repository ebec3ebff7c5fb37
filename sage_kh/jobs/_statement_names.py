"""The statements besides the main conjecture, and the bounds that each takes."""

QUANTUM_SIGNS = "quantum-signs"
RANK_OF_VARIETIES = 8  # up to which that statement is checked

PARAMETERS = {
    **dict.fromkeys(("skew", "skew-GP", "GS", "trapezoid", "GQ-GS"), ("size",)),
    **dict.fromkeys(("lattice", "lattice-GP"), ("size",)),
    "words": ("rank", "degree"),
    "two-term": ("rank",),
    "two-term-distinct": ("rank",),
    QUANTUM_SIGNS: ("size",),
}
