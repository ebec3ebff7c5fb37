"""The scalars of equivariant rings, weights, and representations."""
