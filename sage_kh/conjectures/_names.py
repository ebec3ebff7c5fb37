"""The statements besides the main conjecture, and the bounds that each takes."""

PARAMETERS = {
    **dict.fromkeys(("skew", "skew-GP", "GS", "trapezoid", "GQ-GS"), ("size",)),
    **dict.fromkeys(("lattice", "lattice-GP"), ("size",)),
    "words": ("rank", "degree"),
    "two-term": ("rank",),
    "two-term-distinct": ("rank",),
}
