from ..permutations._cartan import Cartan
from ..permutations._signed import OneLine

def after_single_steps(element: OneLine, cartan: Cartan) -> OneLine: ...
