"""The restrictions of Schubert classes to the fixed points of the torus."""
