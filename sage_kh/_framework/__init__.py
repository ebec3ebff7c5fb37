"""What the package's Sage classes share: base classes for elements and enumerated sets, drawing,
optional features, the recognition of Sage's objects in input, and the changes made to Sage.
"""
