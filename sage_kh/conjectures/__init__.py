"""Checks of the conjectures of arXiv:2503.16641. Nothing here imports Sage."""
