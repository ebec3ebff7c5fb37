"""The categories of the rings of Schubert classes."""
