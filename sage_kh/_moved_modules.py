"""The former names of modules, which pickles from earlier releases contain.

A pickle names each class by its module. Sage's ``register_unpickle_override`` comes too late for a
file that is loaded before any import, and Python's ``pickle`` ignores it. So each former name is
entered in ``sys.modules``, as a module that imports its successor when a name is looked up in it.
"""

import sys
from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import Any

# {former name: present name}, both within sage_kh
MOVED_MODULES = {
    "core.functions._products": "core.functions._shifted_products",
    "_rings.arithmetic": "_rings.scalars.operations",
    "_rings.scalar_maps": "_rings.scalars.maps",
    "_rings.towers": "_rings.scalars.towers",
    "conjectures.reports": "jobs.reports",
    "_text._rows": "_text.data_files.rows",
    "functions._algebras": "_rings.algebras",
    "functions._calls": "functions.infinite._calls",
    "functions._construction": "_rings.construction",
    "functions._ideals": "_rings.ideals",
    "functions._indices": "functions._partition_indices",
    "functions._lazy": "functions.infinite._lazy_series",
    "functions._series": "functions.infinite._components",
    "functions._substitutions": "functions.infinite._substitutions",
    "functions._symmetric": "functions._symmetric_bases",
    "functions.series": "functions.infinite.series",
    "geometry._bases": "geometry.bases._available_bases",
    "geometry._bundle_base": "geometry.bundles._bundle_base",
    "geometry._character_ring": "geometry.torus._character_ring",
    "geometry._chern_classes": "geometry.bundles._chern_classes",
    "geometry._classical": "geometry.categories._schubert_bases",
    "geometry._cohomology": "geometry.bundles._sheaf_cohomology",
    "geometry._conversion": "geometry._polynomials_to_classes",
    "geometry._evaluation": "_rings.scalars.evaluation",
    "geometry._finite_rank": "geometry.categories._finite_bases",
    "geometry._generators": "geometry.bases._monomial_basis",
    "geometry._gromov_witten": "geometry.categories._gromov_witten",
    "geometry._indices": "geometry._class_indices",
    "geometry._loci": "geometry.bundles._degeneracy_loci",
    "geometry._maps": "geometry._coercions",
    "geometry._monomial_basis": "geometry.bases._monomial_basis",
    "geometry._numbers": "geometry._numerical_invariants",
    "geometry._other_bases": "geometry.bases._other_basis",
    "geometry._pipes": "polynomials._pipe_pictures",
    "geometry._products": "geometry.categories._schubert_algebras",
    "geometry._quantum": "geometry.categories._quantum_bases",
    "geometry._representations": "geometry.torus._representations",
    "geometry._riemann_roch": "geometry.bundles._riemann_roch",
    "geometry._roots": "geometry.torus._root_scalars",
    "geometry._schubert": "geometry._sage_schubert_polynomials",
    "geometry._space": "geometry._variety_methods",
    "geometry._subwords": "polynomials._subword_sets",
    "geometry._tables": "geometry._multiplication_tables",
    "geometry._tautological": "geometry.bundles._tautological_bundles",
    "geometry._torus": "geometry.torus._torus_scalars",
    "geometry._weights": "geometry.torus._weights",
    "geometry.bundles": "geometry.bundles.vector_bundles",
    "geometry.cell_classes": "geometry.bases.cell_classes",
    "geometry.excited_diagrams": "polynomials.excited_diagrams",
    "geometry.ideal_sheaves": "geometry.bases.ideal_sheaves",
    "geometry.opposite_classes": "geometry.bases.opposite_classes",
    "geometry.pipe_dreams": "polynomials.pipe_dreams",
    "geometry.polynomials": "polynomials.grothendieck",
    "geometry.presentations": "geometry.bases.presentations",
    "geometry.zero_loci": "geometry.bundles.zero_loci",
    "insertion._entry": "insertion._insertion_rules",
    "permutations._classes": "permutations._element_families",
    "permutations._knuth": "permutations._coxeter_knuth",
    "tableaux._of_letters": "tableaux._letter_tableau",
    "tableaux._sets_of_letters": "tableaux._letter_tableau_sets",
    "tableaux._slides": "tableaux._jeu_de_taquin",
}
# {(former module, former name): (present module, present name)}, for what has not kept its name
RENAMED = {
    ("functions._series", "whole"): ("functions.conversions._truncations", "as_finite_function"),
    ("geometry._indices", "Elements"): ("geometry._class_indices", "PermutationIndices"),
}
# A module that became a folder must stay that folder, so its __init__.py calls ``forwarding``.
_NOW_FOLDERS = {"geometry.bundles"}


def forwarding(former_name: str, only: tuple[str, ...] = ()) -> Callable[[str], Any]:
    """Return a module's ``__getattr__`` that looks each name up in the module's successor.

    A folder gives the ``only`` names that pickles contain, since Python also asks it for its files.
    """

    def look_up(name: str) -> Any:
        # Tools that inspect every module ask for names like __file__, and must not start Sage.
        if name.startswith("__") or (only and name not in only):
            raise AttributeError(name)
        module, name = RENAMED.get((former_name, name), (MOVED_MODULES[former_name], name))
        return getattr(import_module(f"sage_kh.{module}"), name)

    return look_up


def register_former_names() -> None:
    """Enter each former name in ``sys.modules``, without importing any successor."""
    for former_name in MOVED_MODULES.keys() - _NOW_FOLDERS:
        module = ModuleType(f"sage_kh.{former_name}")
        vars(module)["__getattr__"] = forwarding(former_name)
        sys.modules[module.__name__] = module
