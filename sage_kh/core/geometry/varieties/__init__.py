"""Flag varieties G/P, and the indices of their Schubert classes."""
