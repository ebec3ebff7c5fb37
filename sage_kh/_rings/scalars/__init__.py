"""Rings of scalars: how they are built from one another, the maps among them, and arithmetic."""
