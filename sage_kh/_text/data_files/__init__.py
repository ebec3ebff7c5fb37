"""Files of signed permutations."""
