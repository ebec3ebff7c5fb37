"""Checks of a user's own conjecture, given as a function that returns True or False.

``verify`` has the public function, and ``_property_job`` builds the job that ``sage_kh.jobs`` runs.
The other modules choose the arguments of the function, send it to workers, and compute the digest
by which a checkpoint recognises it.
"""

from .._framework.features import start_sage as _start_sage

_start_sage()
