"""The other bases of a ring of Schubert classes, and its presentation."""
