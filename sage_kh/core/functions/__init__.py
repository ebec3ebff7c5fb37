"""Expansions, products and monomial coefficients of K-theoretic symmetric functions.

The *stable functions* are G in type A, GQ in type C, and GP in types B and D. Each identity among
them is homogeneous when beta has degree -1. So this folder computes with integers at beta = 1, and
an *expansion* is a dictionary {shape: coefficient}. A term whose size is k above the lowest degree
gets its factor beta^k back later. An argument ``max_beta_power`` is the greatest k that is kept.

The statements Q1, Q2, ... and A1, A2, ... that the modules cite are in ``doc/algorithms.rst``.
"""
