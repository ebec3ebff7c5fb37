"""Slow, literal transcriptions of definitions. They share no code with the package."""
