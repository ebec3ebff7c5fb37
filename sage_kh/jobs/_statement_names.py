"""The names of the built-in statements other than the main conjecture, and their parameters.

The reports and the command line read these without loading the code of the checks.
"""

QUANTUM_SIGNS = "quantum-signs"
RANK_OF_VARIETIES = 8  # the largest rank at which the quantum signs are checked

# For each statement, the names of the bounds that its check takes.
PARAMETERS = {
    **dict.fromkeys(("skew", "skew-GP", "GS", "trapezoid", "GQ-GS"), ("size",)),
    **dict.fromkeys(("lattice", "lattice-GP"), ("size",)),
    "words": ("rank", "degree"),
    "two-term": ("rank",),
    "two-term-distinct": ("rank",),
    QUANTUM_SIGNS: ("size",),
}
