"""Reading signed permutations from the files that people and other programs write.

``reader`` goes through a file. It passes nested lists and JSON to ``_lists``, and the rows of
tables to ``_tables``, for which ``_columns`` interprets the header. ``rows`` turns the cells of one
row into a signed permutation.
"""
