"""Shifted tableaux: decomposition, set-valued, increasing, lattice and Pieri tableaux."""
