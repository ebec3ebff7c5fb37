"""Homogeneous vector bundles, their characteristic classes, cohomology and loci."""

from ..._moved_modules import forwarding as _forwarding

__getattr__ = _forwarding("geometry.bundles", ("Bundle", "Bundles", "_restore"))
