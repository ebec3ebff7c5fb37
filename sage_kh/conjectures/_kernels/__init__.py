"""The compiled kernels that check the main conjecture on a whole Weyl group.

``tableaux`` counts the tableaux of each element by shape, and ``transitions`` expands its K-Stanley
function by the transition recurrence. They share only the format of their answers, in ``terms``.
"""
