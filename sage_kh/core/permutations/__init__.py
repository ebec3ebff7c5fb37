"""Signed permutations, their Hecke words, and the partitions that index some of them."""
