"""The classical product of Schubert classes, with one method in each module named ``_by_...``."""
