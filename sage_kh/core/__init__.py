"""Algorithms on tuples and integers. Nothing here imports Sage."""
