"""Homogeneous bundles: their weights, their classes and their Chern classes, at beta = 1."""
