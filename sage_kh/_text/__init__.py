"""Reading input and writing output, for Sage's side of the package and for the command line.

The functions named ``read_...`` check what a user gave, as text or as objects, and return the
tuples and integers on which ``core`` computes. They refuse input that has two possible meanings.
The modules ``typeset``, ``formulas``, ``graphs`` and ``polynomials`` write text and LaTeX. Nothing
here imports Sage; ``objects`` explains how Sage's objects are recognised.
"""
